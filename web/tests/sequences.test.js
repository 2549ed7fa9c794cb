/** The tools for ASM charts and sequences. */
import { scenario } from "./browser.js";

scenario("a machine has its chart, its sequences and its tests", async (user) => {
    await user.begin("Two machines in one");
    await user.tab("ASM chart");
    await user.sees(/reset/, user.region("The chart"));

    await user.tab("Sequences");
    await user.sees(/synchronizing sequence/, user.region("Worked steps"));
    const kind = user.page.getByRole("combobox", { name: "Kind" });
    await kind.selectOption("homing");
    await user.sees(/homing sequence/, user.region("Worked steps"));
    await kind.selectOption("tests");
    await user.sees(/It is complete/, user.region("Worked steps"));
});
