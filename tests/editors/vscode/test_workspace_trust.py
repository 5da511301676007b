import json

from code_server import CodeServer, write_launcher
from workbench import open_window

ASK_FOR_TRUST = {
    "security.workspace.trust.enabled": True,
    "security.workspace.trust.startupPrompt": "never",
}


def test_the_workspace_names_the_server_only_once_it_is_trusted(browser, tmp_path):
    server = CodeServer(tmp_path, ASK_FOR_TRUST)
    write_launcher(server.programs / "mexpr")
    own_server = write_launcher(server.workspace / "own mexpr", ': > "$0.ran"')
    has_run = (server.workspace / "own mexpr.ran").exists
    settings = server.workspace / ".vscode/settings.json"
    settings.parent.mkdir()
    settings.write_text(json.dumps({"mexpr.server.path": str(own_server)}))

    with open_window(browser, server, "6 * 7") as vscode:
        vscode.expect_lines("6 * 7 = 42")
        assert not has_run()

        vscode.page.locator(".statusbar").get_by_text("Restricted Mode").click()
        vscode.page.get_by_role("button", name="Trust", exact=True).click()
        vscode.wait_until(has_run)
