/** The files of examples/ that the first screen offers. */
import { readFileSync } from "node:fs";
import type { Example } from "../src/screens/home";

const CHOSEN = [
    ["detector-0101.kiss", "Sequence detector", "Finds 0101 in a stream of bits"],
    ["traffic-light.json", "Traffic light", "A Moore machine with timers"],
    ["side-road.json", "Side road", "Green only when a car or a walker waits"],
    ["vending.txt", "Vending machine", "Coins as events"],
    ["six-states.txt", "Six states", "A textbook table to minimize"],
    ["ctrl.kiss", "Memory controller", "With don't-cares, and more states than it needs"],
    ["serial.txt", "Two machines in one", "A table to decompose"],
    ["uart-rx.json", "UART receiver", "A controller, for HDL"],
    ["spi-master.json", "SPI master", "Parameters, timers and priorities"],
    ["detector-0101.eqn", "JK circuit", "Equations to analyze"],
    ["nor-latch.eqn", "NOR latch", "Feedback without a clock, and its race"],
    ["gated-latch.txt", "Gated latch", "A primitive flow table, for a circuit without a clock"],
    ["full-adder.csv", "Full adder", "A truth table"],
    ["seven-segment.pla", "Seven-segment decoder", "Seven functions that share terms"],
] as const;

export function examples(): Example[] {
    return CHOSEN.map(([file, title, about]) => ({
        name: file.replace(/\.\w+$/, file.endsWith(".eqn") ? " circuit" : ""),
        title,
        about,
        text: readFileSync(`../examples/${file}`, "utf8"),
    }));
}
