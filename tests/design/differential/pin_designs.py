"""Makes small LCD writers that drive, release, slice, reset and nest their pins in many ways."""

# A byte takes eight cycles, and E is high in the fourth.
SEQUENCER = """
  reg [7:0] count = 0;
  reg strobe = 0;
  wire [4:0] slot = count[7:3];
  wire [71:0] bytes = {{56'h38_38_38_38_01_06_0C, "{text}"}};
  wire sending = slot >= 7 && slot < 16;
  wire [7:0] data = sending ? bytes[8 * (15 - slot) +: 8] : 0;
  always @(posedge clk{edge})
    if ({held}) begin count <= 0; strobe <= 0; end
    else begin count <= count + (slot < 16); strobe <= sending && count[2:0] == 2; end
"""

# The port, its value in reset and after it, a declaration, the block's second edge and its test.
RESETS = [
    (None, 0, 0, "", "", "1'b0"),
    ("rst", 1, 0, "", "", "rst"),
    ("rst", 0, 1, "", "", "!rst"),
    ("rst_n", 0, 1, "", " or negedge rst_n", "!rst_n"),
    ("reset", 1, 0, "", " or posedge reset", "reset == 1'b1"),
    ("button", 0, 1, "wire clear = ~button;", " or posedge clear", "clear"),
    ("[1:0] key", 0, 2, "wire rst = !(key[1] && !count[7] || key[1]);", "", "rst"),
    ("[1:0] key", 0, 1, "wire go = &{key[0], 1'b1};", " or negedge go", "!go"),
]

HARMLESS_ENABLES = ["1'b1", "sending", "count[2:0] != 7", "slot > 2"]
FAULTY_ENABLES = ["slot != 14", "slot < 15", "!strobe", "1'b0"]


class Design:
    def __init__(self, rng):
        self.rng = rng
        self.lines = []
        self.modules = []
        self.names = 0
        self.fault_chance = rng.choice([0, 0, 0.15, 0.3])
        self.reset = rng.choice(RESETS)
        self.source = self.make_top()

    def name(self):
        self.names += 1
        return f"n{self.names}"

    def is_faulty(self):
        return self.rng.random() < self.fault_chance

    def floating(self, width):
        name = self.name()
        kind = self.rng.randrange(5)
        if kind >= 3:
            word = "localparam" if kind == 3 else "parameter"
            self.lines.append(f"{word} [{width - 1}:0] {name} = {width}'bz;")
            return name
        return [f"{width}'bz", f"{{{width}{{1'bz}}}}", f"{width}'hZ"][kind]

    # Each of these drives `target` with `value` while `on`.

    def by_choice(self, target, value, on, width):
        off = self.floating(width)
        choice = self.rng.choice([f"{on} ? {value} : {off}", f"!{on} ? {off} : {value}"])
        self.lines.append(f"assign {target} = {choice};")

    def by_other_net(self, target, value, on, width):
        name = self.name()
        self.lines.append(f"wire [{width - 1}:0] {name} = {self.floating(width)};")
        self.lines.append(f"assign {target} = {on} ? {value} : {name};")

    def by_two_drivers(self, target, value, on, width):
        self.by_choice(target, value, f"({on} && count[3])", width)
        self.by_choice(target, value, f"({on} && !count[3])", width)

    def by_loop(self, target, value, on, width):
        net, index = self.name(), self.name()
        each = self.rng.choice(
            [
                f"assign {net}[{index}] = {on} ? {value}[{index}] : 1'bz;",
                f"bufif1 gate ({net}[{index}], {value}[{index}], {on});",
                f"bufif0 gate ({net}[{index}], {value}[{index}], !{on});",
                f"notif1 gate ({net}[{index}], !{value}[{index}], {on});",
            ]
        )
        self.lines.append(
            f"wire [{width - 1}:0] {net}; genvar {index}; generate "
            f"for ({index} = 0; {index} < {width}; {index} = {index} + 1) "
            f"begin : {self.name()} {each} end endgenerate assign {target} = {net};"
        )

    def by_register(self, target, value, on, width):
        name, routine, spare = self.name(), self.name(), self.name()
        off = self.floating(width)
        size = f"[{width - 1}:0]"
        clocked = self.rng.random() < 0.5
        gets = "<=" if clocked else "="
        body = self.rng.choice(
            [
                f"if ({on}) {name} {gets} {value}; else {name} {gets} {off};",
                f"begin {name} {gets} {off}; if ({on}) {name} {gets} {value}; end",
                f"case ({on}) 1'b1: {name} {gets} {value}; default: {name} {gets} {off}; endcase",
                f"{{{spare}, {name}}} {gets} {on} ? {{1'b0, {value}}} : {{1'b1, {off}}};",
                f"{name} {gets} {routine}f({on}, {value});",
                f"{routine}t({on}, {value});",
            ]
        )
        self.lines += [
            f"reg {size} {name} = 0; reg {spare};",
            f"function {size} {routine}f(input on, input {size} v); {routine}f = on ? v : {off};",
            f"endfunction task {routine}t(input on, input {size} v);",
            f"if (on) {name} {gets} v; else {name} {gets} {off}; endtask",
            f"always @({'posedge clk' if clocked else '*'}) {body}",
            f"assign {target} = {name};",
        ]

    def by_submodule(self, target, value, on, width):
        module = "pad_" + self.name()
        outer, self.lines = self.lines, []
        self.drive("p", "v", "on", width)
        direction = self.rng.choice(["output", "inout"])
        self.modules.append(
            f"module {module} (input clk, input [7:0] count, input on, input [{width - 1}:0] v, "
            f"{direction} [{width - 1}:0] p);\n  " + "\n  ".join(self.lines) + "\nendmodule\n"
        )
        self.lines = outer
        named = f".p({target}), .on({on}), .v({value}), .clk(clk), .count(count)"
        wires = self.rng.choice([named, f"clk, count, {on}, {value}, {target}"])
        self.lines.append(f"{module} {self.name()} ({wires});")

    def by_concatenation(self, target, value, on, width):
        low = self.rng.randrange(width)
        if low == 0:
            return self.by_choice(target, value, on, width)
        parts = []
        for first, count in ((low, width - low), (0, low)):
            net, bits = self.name(), self.name()
            self.lines.append(f"wire [{count - 1}:0] {net};")
            self.lines.append(f"wire [{count - 1}:0] {bits} = {value}[{first} +: {count}];")
            self.drive(net, bits, on, count)
            parts.append(net)
        return self.lines.append(f"assign {target} = {{{', '.join(parts)}}};")

    def through_gate(self, target, value, on, width):
        net = self.name()
        self.lines.append(f"wire [{width - 1}:0] {net};")
        self.drive(net, value, on, width)
        self.lines.append(
            f"assign {target} = {self.rng.choice([f'{net} & {value}', f'{net} | {value}'])};"
        )

    def drive(self, target, value, on, width):
        if self.is_faulty() and self.rng.random() < 0.2:
            return  # Forgotten.
        styles = [
            self.by_choice,
            self.by_other_net,
            self.by_two_drivers,
            self.by_loop,
            self.by_register,
            self.by_register,
        ]
        nested = [self.by_submodule, self.by_submodule, self.by_concatenation, self.through_gate]
        self.rng.choice(styles + (nested if self.names < 40 else []))(target, value, on, width)

    def add_pin(self, target, value, width, always_driven=False):
        if self.rng.random() < 0.25:
            self.lines.append(f"assign {target} = {value};")
            return
        on, bits = self.name(), self.name()
        harmless = HARMLESS_ENABLES[:1] if always_driven else HARMLESS_ENABLES
        enable = self.rng.choice(FAULTY_ENABLES if self.is_faulty() else harmless)
        self.lines.append(f"wire {on} = {enable}; wire [{width - 1}:0] {bits} = {value};")
        self.drive(target, bits, on, width)

    def make_top(self):
        rng = self.rng
        port, _, _, declaration, edge, held = self.reset
        low = rng.choice([0, 0, 1, 8])
        rising = rng.random() < 0.2
        self.range = (low, low + 7) if rising else (low + 7, low)
        ends = ("LO", "LO + 7") if rising else ("LO + 7", "LO")
        self.add_pin("lcd_e", "strobe", 1, always_driven=True)
        self.add_pin("lcd_rs", "slot >= 14", 1)
        self.add_pin("lcd_rw", "1'b0", 1, always_driven=True)
        cuts = [0, *sorted(rng.sample(range(1, 8), rng.randrange(3))), 8]
        for first, end in zip(cuts, cuts[1:], strict=False):
            bounds = (low + first, low + end - 1)
            left, right = bounds if rising else reversed(bounds)
            self.add_pin(f"lcd_db[{left}:{right}]", f"data[{end - 1}:{first}]", end - first)
        text = rng.choice(["Hi", "Ok", "42"])
        sequencer = SEQUENCER.format(text=text, edge=edge, held=held)
        head, tail = sequencer.split("  always", 1)
        return "".join(self.modules) + (
            f"module top #(parameter LO = {low}) (input clk, {f'input {port}, ' if port else ''}"
            f"output lcd_e, {rng.choice(['output', 'inout'])} lcd_rs, output lcd_rw,\n"
            f"  {rng.choice(['output', 'inout'])} [{ends[0]}:{ends[1]}] lcd_db);"
            f"{head}  {declaration}\n  always{tail}  " + "\n  ".join(self.lines) + "\nendmodule\n"
        )

    def test_bench(self):
        """1 kHz, with a reset of ten cycles, as `lcdsim run` gives."""
        port, during, after = self.reset[:3]
        width = 2 if port and "[" in port else 1
        return f"""`timescale 1us/1ns
module bench;
  reg clk = 0;
  reg [{width - 1}:0] held = {during};
  wire lcd_e, lcd_rs, lcd_rw;
  wire [{self.range[0]}:{self.range[1]}] lcd_db;
  always #500 clk = !clk;
  top dut (clk, {"held, " if port else ""}lcd_e, lcd_rs, lcd_rw, lcd_db);
  initial begin
    $dumpfile("icarus.vcd");
    $dumpvars(0, lcd_e, lcd_rs, lcd_rw, lcd_db);
    #10000 held = {after};
    #140000 $finish;
  end
endmodule
"""
