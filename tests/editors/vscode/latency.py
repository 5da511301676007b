"""Times the way from a key to its line's result in the real VS Code: `make bench-vscode`."""

from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory

from code_server import CodeServer, write_launcher
from workbench import READ_LINES, Workbench, chromium, open_window

KEYS = 60
MS_BETWEEN_KEYS = 150

# By the page's clock, from the next key to the frame whose last line shows `label`.
TIME_NEXT_KEY = f"""(editor, label) => {{
    window.timing = new Promise(resolve => addEventListener("keydown", key => {{
        const look = () => {{
            const lines = [...editor.querySelectorAll(".view-line")];
            const top = line => parseFloat(line.style.top);
            const last = lines.reduce((a, b) => top(a) > top(b) ? a : b);
            const [{{ text, results }}] = ({READ_LINES})([last]);
            const shown = text + results.map(result => result.label).join("");
            if (shown.includes(label)) resolve(performance.now() - key.timeStamp);
            else requestAnimationFrame(look);
        }};
        look();
    }}, {{ capture: true, once: true }}));
}}"""


def time_keys(vscode: Workbench, lines: int) -> list[float]:
    above = "".join(f"v{line} = {line} * 3 + 1\n" for line in range(lines - 1))
    vscode.write(f"{above}2 * 1")
    vscode.page.wait_for_timeout(3000)
    times = []
    for key, label in [("7", "= 34"), ("Backspace", "= 2")] * (KEYS // 2):
        vscode.editor.evaluate(TIME_NEXT_KEY, label)
        vscode.press(key)
        times.append(vscode.page.evaluate("timing"))
        vscode.page.wait_for_timeout(MS_BETWEEN_KEYS)
    return times


def measure(scratch: Path) -> None:
    server = CodeServer(scratch)
    write_launcher(server.programs / "mexpr")
    with chromium() as browser, open_window(browser, server, "6 * 7") as vscode:
        vscode.expect_lines("6 * 7 = 42")
        for style, lines in [("column", 10), ("column", 1000), ("inlay", 10)]:
            server.configure({"mexpr.resultStyle": style})
            times = time_keys(vscode, lines)
            print(
                f"{style}, {lines} lines: median {median(times):.0f} ms, "
                f"95th percentile {quantiles(times, n=20)[-1]:.0f} ms",
                flush=True,
            )


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        measure(Path(scratch))
