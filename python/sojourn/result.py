"""One answer, with the keys of ``--format json``."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True)
class Result:
    """``result["meanResponse"]`` is a measure. One that has no finite value is None."""

    measures: dict[str, Any]
    summary: list[str]
    warnings: list[str]
    status: int
    """The command's exit status, which is not 0 for a gate that failed."""
    json: dict[str, Any] = field(repr=False)

    def __getitem__(self, measure: str) -> Any:
        if measure not in self.measures:
            raise KeyError(f"there is no measure {measure!r}, only {', '.join(self.measures)}")
        return self.measures[measure]

    @property
    def diagnostics(self) -> dict[str, Any]:
        return dict(self.json["diagnostics"])

    @property
    def tables(self) -> dict[str, list[dict[str, Any]]]:
        return dict(self.json["tables"])

    def frame(self, table: str | None = None) -> pandas.DataFrame:
        """A table as a data frame: the first, unless one is named. It needs pandas."""
        import pandas

        if table is None:
            return pandas.DataFrame(next(iter(self.tables.values()), [self.measures]))
        if table not in self.tables:
            raise KeyError(f"there is no table {table!r}, only {', '.join(self.tables)}")
        return pandas.DataFrame(self.tables[table])
