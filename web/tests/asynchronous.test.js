/** Circuits without a clock, and the standard functions. */
import assert from "node:assert/strict";
import { example, native, scenario } from "./browser.js";

async function assertNoToolFails(user) {
    for await (const tool of user.eachTool())
        assert.deepEqual(
            await user.region("Tools").locator(".notice.error").allInnerTexts(),
            [],
            tool,
        );
}

scenario("a latch shows its race, and gets no tool that needs a clock", async (user) => {
    await user.begin("NOR latch");
    await user.reads(/An asynchronous circuit with 2 state variables/);
    await user.sees(/11 → 00\s+Q, P\s+critical\s+01, 10/, user.region("The analysis"));
    assert.equal(await user.page.getByRole("tab", { name: "Simulate" }).count(), 0);
    await user.tab("Circuit");
    await user.sees(/assign #1/, user.region("Its Verilog"));
    await assertNoToolFails(user);
});

scenario("a flow table becomes a circuit without races", async (user) => {
    await user.begin("Gated latch");
    await user.tab("No clock");
    await user.field("Merge the rows first").check();
    const card = user.region("The equations");
    await user.sees(/y1 = D G \+ D y1 \+ G' y1/, card);
    assert.equal(
        await user.copied(() => user.press("Copy", card)),
        native(["equations", "t.txt", "--minimize", "--ff", "none"], {
            "t.txt": example("gated-latch.txt"),
        }),
    );
    await user.press("SR latches");
    await user.sees(/y1\.R = D' G/, card);
    await user.press("Continue with this circuit");
    await user.sees(/Races\s+Where several[^]*?There are none/, user.region("The analysis"));
});

scenario("a converter and a decimal counter come from a description", async (user) => {
    await user.begin("Describe a machine");
    await user.field("Kind").selectOption("Counter");
    await user.page.getByRole("dialog").getByText("More options").click();
    await user.field("Code").selectOption("Excess-3");
    await user.sees(/fsmtool new counter --code excess-3 --to table/);
    await user.field("Kind").selectOption("Code converter");
    await user.field("To").selectOption("2421");
    await user.sees(/fsmtool new converter bcd 2421 --to table/);
    await user.press("Create it");
    await user.reads(/function/i);
    assert.equal(await user.text(), native(["new", "converter", "bcd", "2421", "--to", "table"]));
});
