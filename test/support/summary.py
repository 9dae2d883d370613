"""A pytest plugin for scripts/test: one line for each file, and the reason for each skip."""

from collections import Counter, defaultdict

import pytest

OUTCOMES = ["passed", "skipped", "failed"]


class Summary:
    def __init__(self, config):
        self.config = config
        self.sizes = Counter()
        self.outcomes = defaultdict(dict)
        self.reasons = defaultdict(Counter)

    def pytest_xdist_node_collection_finished(self, ids):
        self.sizes = Counter(test.split("::")[0] for test in ids)

    @pytest.hookimpl(tryfirst=True)
    def pytest_report_teststatus(self, report):
        """Prints no letter for a test. A failure is still reported in full at the end."""
        return "failed" if report.failed else "", "", ""

    def pytest_runtest_logreport(self, report):
        """A test counts by the worst of its setup, call and teardown."""
        file = report.nodeid.split("::")[0]
        outcomes = self.outcomes[file]
        outcomes[report.nodeid] = max(report.outcome, outcomes.get(report.nodeid, "passed"),
                                      key=OUTCOMES.index)
        if report.skipped:
            self.reasons[file][report.longrepr[2].removeprefix("Skipped: ")] += 1
        if report.when == "teardown" and len(outcomes) == self.sizes[file]:
            self.show(file)

    def show(self, file):
        counts = Counter(self.outcomes[file].values())
        terminal = self.config.pluginmanager.get_plugin("terminalreporter")
        terminal.line(f"{file:<34} " + ", ".join(
            f"{counts[outcome]} {outcome}" for outcome in OUTCOMES if counts[outcome]))
        for reason, count in self.reasons[file].items():
            terminal.line(f"    skipped {count}: {reason}")
        terminal.flush()


def pytest_configure(config):
    if not hasattr(config, "workerinput"):
        config.pluginmanager.register(Summary(config))
