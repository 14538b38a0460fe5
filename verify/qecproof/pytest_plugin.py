"""Makes each claim a test. It is off unless --qecproof-claims or the setting qecproof_claims names a folder."""

from collections.abc import Callable, Generator, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import pytest


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("qecproof")
    for name, text in (
        ("claims", "check each claim in this folder against its certificate"),
        ("certificates", "the claims' certificates; by default, `certificates` beside the claims"),
        ("timeout", "seconds for each claim"),
    ):
        group.addoption(f"--qecproof-{name}", metavar="S" if name == "timeout" else "DIR", help=text)
        parser.addini(f"qecproof_{name}", text)


def _folder(config: pytest.Config, name: str) -> Path | None:
    if given := config.getoption(f"qecproof_{name}"):
        return Path(config.invocation_params.dir, given).resolve()
    setting = config.getini(f"qecproof_{name}")
    return Path(config.inipath.parent if config.inipath else config.rootpath, setting).resolve() if setting else None


def _is_wanted(config: pytest.Config, folder: Path) -> bool:
    """A setting does not add the claims to a run that names other tests."""
    if config.getoption("qecproof_claims") or config.args_source != pytest.Config.ArgsSource.ARGS:
        return True
    return any(folder.is_relative_to((config.invocation_params.dir / path).resolve()) for path in config.args)


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(
    collector: pytest.Collector,
) -> Generator[None, pytest.CollectReport, pytest.CollectReport]:
    report = yield
    folder = _folder(collector.config, "claims") if isinstance(collector, pytest.Session) else None
    if folder and _is_wanted(collector.config, folder):
        report.result.append(Claims.from_parent(collector, name=folder.name, nodeid=folder.name, path=folder))
    return report


class Claims(pytest.Collector):
    def collect(self) -> Iterator[pytest.Item]:
        from .claims.loader import default_certificates
        from .claims.runner import stray_problems
        from .claims.suite import Suite
        from .errors import InputError

        certificates = _folder(self.config, "certificates") or default_certificates(self.path, writing=False)
        timeout = self.config.getoption("qecproof_timeout") or self.config.getini("qecproof_timeout")
        if timeout and not timeout.replace(".", "", 1).isdecimal():
            raise self.CollectError(f"the qecproof timeout must be a number of seconds, not {timeout!r}")
        suite = Suite(self.path, 1, float(timeout) if timeout else None)
        self.config.add_cleanup(suite.close)
        try:
            claims = suite.find()
        except InputError as error:
            raise self.CollectError(str(error)) from None
        if not claims:
            raise self.CollectError(f"{self.path}: there are no claims, so nothing would be checked")

        def failure(claim: Any) -> str:
            return suite.check([claim], certificates)[0].failure

        for claim in claims:
            yield Gate.from_parent(self, name=claim.id, failure=partial(failure, claim))
        yield Gate.from_parent(
            self, name="no-stray-certificates", failure=lambda: "\n".join(stray_problems(claims, certificates))
        )


class Gate(pytest.Item):
    def __init__(self, *, failure: Callable[[], str], **options: Any) -> None:
        super().__init__(**options)
        self._failure = failure

    def runtest(self) -> None:
        from .report.text import visible

        if failure := self._failure():
            pytest.fail(visible(f"{self.name}: {failure}"), pytrace=False)

    def reportinfo(self) -> tuple[Path, None, str]:
        return self.path, None, self.name
