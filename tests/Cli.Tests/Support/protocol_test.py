"""Our kernel through a real Jupyter client: Debian's jupyter_kernel_test, and what that leaves out."""
import os
import queue
import tempfile
import time
import unittest

import jupyter_kernel_test
from jupyter_client import KernelManager



class Protocol(jupyter_kernel_test.KernelTests):
    kernel_name = "gofnotebooks-csharp"
    language_name = "C#"
    file_extension = ".cs"
    code_hello_world = 'Console.WriteLine("hello, world");'
    code_stderr = 'Console.Error.WriteLine("oops");'
    code_generate_error = 'throw new Exception("oops");'
    code_execute_result = [{"code": "6 * 7", "result": "42"}]
    code_display_data = [{"code": "#!gof --data precipitation --null normal", "mime": "text/html"}]
    code_inspect_sample = "Console.WriteLine"
    complete_code_samples = ["var x = 1;", "#!gof-help"]
    incomplete_code_samples = ["if (true) {"]
    completion_samples = [
        {"text": "#!gof --data precipitation --null gam", "matches": {"gamma"}},
        {"text": "#!gof --null mixture(normal, wei", "matches": {"weibull"}},
        {"text": "#!gof --data x\n  --repl", "matches": {"--replicates"}},
        {"text": "#!gof --data michelson --column=sp", "matches": {"speed"}},
        {"text": "#!two", "matches": {"#!twosample"}},
        {"text": "Laws.Poi", "matches": {"Poisson"}},
    ]

    def run_cell(self, code, stop_after=None, answer=None):
        """Returns the reply and the text of the outputs."""
        self.flush_channels()
        request = self.kc.execute(code, allow_stdin=True)
        if answer is not None:
            self.kc.get_stdin_msg(timeout=60)
            self.kc.input(answer)
        if stop_after is not None:
            time.sleep(stop_after)
            self.km.interrupt_kernel()
        reply = self.kc.get_shell_msg(timeout=60)["content"]
        texts = []
        while True:
            message = self.kc.get_iopub_msg(timeout=60)
            content = message["content"]
            if content.get("execution_state") == "idle" and message["parent_header"]["msg_id"] == request:
                return reply, "\n".join(texts)
            texts += [content.get("text") or content.get("data", {}).get("text/plain") or "\n".join(content.get("traceback", []))]

    def test_stop_shows_a_partial_result(self):
        self.assertIn("Partial result", self.run_cell("#!study all --runs 1000000", stop_after=1.5)[1])
        self.run_cell("1")
        code = "GoodnessOfFit.Test(Laws.Normal(0, 1).Sample(10000, 1), Laws.Normal(), new() { Replicates = 1000000 })"
        self.assertEqual("Interrupted", self.run_cell(code, stop_after=2)[0]["ename"])

    def test_stop_ends_code_and_keeps_variables(self):
        self.run_cell("var kept = 41; long turns = 0;")
        for code in ["while (true) { turns++; }", "System.Threading.Thread.Sleep(600000);", "await Task.Delay(600000);",
                     "await Task.Delay(10); while (true) { turns++; }", "Console.ReadLine();"]:
            with self.subTest(code):
                self.assertEqual("Interrupted", self.run_cell(code, stop_after=1.5)[0]["ename"])
                still = "var before = turns; System.Threading.Thread.Sleep(50); kept + 1 + turns - before"
                self.assertEqual("42", self.run_cell(still)[1].strip())
        self.assertEqual("input_request", self.kc.get_stdin_msg(timeout=60)["msg_type"])

    def test_background_work_is_shown_and_cannot_end_the_kernel(self):
        seen = self.run_cell('async void Fail() { await Task.Delay(2000); throw new Exception("late fault"); } Fail();'
                             'var later = Task.Run(async () => { await Task.Delay(2000); Console.Write("late words"); });')[1]
        while "late fault" not in seen or "late words" not in seen:
            seen += self.kc.get_iopub_msg(timeout=60)["content"].get("text", "")
        self.assertEqual("2", self.run_cell("1 + 1")[1].strip())

    def test_user_expressions_and_history(self):
        count = self.run_cell("var six = 6;")[0]["execution_count"]
        asked = {"good": "six * 7", "bad": "nothing"}
        reply = self.kc.execute("", store_history=False, user_expressions=asked, reply=True, timeout=60)["content"]
        self.assertEqual(count, reply["execution_count"])
        self.assertEqual("42", reply["user_expressions"]["good"]["data"]["text/plain"])
        self.assertEqual("error", reply["user_expressions"]["bad"]["status"])

    def test_a_comm_is_closed(self):
        self.flush_channels()
        self.kc.shell_channel.send(self.kc.session.msg("comm_open", {"comm_id": "a", "target_name": "b", "data": {}}))
        self.assertEqual(["status", "comm_close", "status"], [self.kc.get_iopub_msg(timeout=60)["msg_type"] for _ in range(3)])

    def test_a_magic_may_end_in_a_comment(self):
        code = "#!gof --data precipitation // it's rain\n  --null normal --replicates 99 // few"
        self.assertIn("99 replicates", self.run_cell(code)[1])

    def test_a_name_with_spaces_completes_in_quotes(self):
        with tempfile.TemporaryDirectory() as folder:
            with open(os.path.join(folder, "a.csv"), "w") as file:
                file.write("body mass,age\n1,2\n3,4\n")
            reply = self.kc.complete(f"#!gof --data {folder}/a.csv --column bo", reply=True, timeout=60)["content"]
        self.assertEqual(['"body mass"'], reply["matches"])

    def test_the_ipc_transport(self):
        with tempfile.TemporaryDirectory() as folder:
            manager = KernelManager(kernel_name=self.kernel_name, transport="ipc", ip=f"{folder}/kernel")
            manager.start_kernel()
            client = manager.client()
            try:
                client.start_channels()
                client.wait_for_ready(timeout=60)
                self.assertEqual("ok", client.execute("1", reply=True, timeout=120)["content"]["status"])
            finally:
                client.stop_channels()
                manager.shutdown_kernel(now=True)

    def test_input(self):
        self.assertEqual("Ada!", self.run_cell('await Microsoft.DotNet.Interactive.Kernel.GetInputAsync("Name?") + "!"', answer="Ada")[1].strip())
        self.assertEqual("7?", self.run_cell('Console.ReadLine() + "?"', answer="7")[1].strip())

    def test_options_continue_on_the_next_line_and_take_an_equals_sign(self):
        text = self.run_cell('#r "nuget: GofNotebooks"\n#!gof --data=precipitation \\\n --null normal\n  --replicates=100 --as fit\nfit.Replicates + 1')[1]
        self.assertIn("100 replicates", text)
        self.assertEqual("101", text.split()[-1])

    def test_bad_input_shows_its_message_and_no_stack(self):
        self.assertEqual("normal: sd must be a finite number above 0, not -1.", self.run_cell("Laws.Normal(0, -1)")[1].strip())

    def test_files_complete_with_the_range_to_replace(self):
        with tempfile.TemporaryDirectory() as folder:
            open(os.path.join(folder, "heights.csv"), "w").close()
            code = f"// 😀\n#!gof --data {folder}/hei"
            reply = self.kc.complete(code, reply=True, timeout=60)["content"]
        self.assertEqual([f"{folder}/heights.csv"], reply["matches"])
        self.assertEqual(f"{folder}/hei", code[reply["cursor_start"]:reply["cursor_end"]])

    def test_a_wrongly_signed_request_is_ignored(self):
        self.flush_channels()
        key = self.kc.session.key
        self.kc.session.key = b"another key"
        self.kc.execute("var forged = 1;")
        self.kc.session.key = key
        with self.assertRaises(queue.Empty):
            self.kc.get_shell_msg(timeout=1)
        self.assertIn("CS0103", self.run_cell("forged")[1])


if __name__ == "__main__":
    unittest.main()
