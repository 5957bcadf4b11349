"""Makes designs that do little but wait, each in its own way. Their pins show every event."""

# In hertz. The first of each set runs the shortest waits.
CLOCK_SETS = [[50e6], [27e6], [12e6, 8e6], [50e6, 27e6], [25e6, 10e3], [33333333, 10e6], [1e6]]
CYCLES = 400_000


class Design:
    def __init__(self, rng):
        self.rng = rng
        self.hertz = rng.choice(CLOCK_SETS)
        self.clocks = [f"clk{index}" for index in range(len(self.hertz))]
        self.ticks = ["1'b1", "1'b1", "!hold"]
        self.lines = []
        if rng.random() < 0.2:
            self.lines.append(
                f"wire made; altpll #(.clk0_multiply_by({rng.randint(1, 3)}), "
                f".clk0_divide_by({rng.randint(1, 5)}), .width_clock(1)) pll "
                "(.inclk({1'b0, clk0}), .clk(made));"
            )
            self.clocks.insert(rng.randrange(2), "made")
        kinds = [self.up, self.down, self.free, self.blocking, self.two_processes, self.digits]
        kinds += [self.modulo, self.deadline, self.table, self.signed, self.noise]
        events = []
        for index in range(rng.randint(1, 4)):
            # A short timer paces later ones, and is not shown itself.
            paces = index < 2 and rng.random() < 0.5
            limit = rng.choice([2, 3, 7, 50, 130] if paces else [40, 300, 1000, 4097, 30011])
            name = f"t{index}"
            event = rng.choice(kinds[:7] if paces else kinds)(name, limit)
            self.lines.append(f"wire {name}_due = {event};")
            self.lines.append(
                f"reg {name}_flip = 0; {self.block(f'{name}_flip ^ {name}_due', name + '_flip')}"
            )
            if paces:
                self.ticks = [f"{name}_due"] * 2 + self.ticks[:1]
                self.clocks = [f"{name}_flip"] + self.clocks
            else:
                events.append(f"{name}_flip")
        self.source = (
            "module top ("
            + "".join(f"input clk{index}, " for index in range(len(self.hertz)))
            + "input rst, hold, input [11:0] extra,\n"
            + "  output lcd_e, lcd_rs, output [7:0] lcd_db);\n  "
            + "\n  ".join(self.lines)
            + f"\n  assign lcd_db = {{{', '.join(events or ['t0_flip'])}}};\n"
            + "  assign lcd_e = 0, lcd_rs = hold;\nendmodule\n"
        )

    def block(self, value, target):
        return f"always @(posedge {self.clock}) if ({self.tick}) {target} <= {value};"

    def head(self, name, width=20, start=0):
        """Declares a timer, and begins its block, on a clock and a tick that later blocks share."""
        rng = self.rng
        self.clock, self.tick = rng.choice(self.clocks), rng.choice(self.ticks)
        edge = rng.choice(["posedge", "posedge", "negedge"]) + " " + self.clock
        self.lines.append(f"reg [{width - 1}:0] {name} = {start};")
        edge += rng.choice(["", " or posedge rst"])
        return f"always @({edge}) if (rst) {name} <= {start}; else if ({self.tick})"

    def up(self, name, limit):
        step = self.rng.choice([1, 1, 3])
        end = self.rng.choice([f"{limit * step}", f"{limit * step} + extra"])
        due = self.rng.choice([f"{name} >= {end}", f"{name} == {end}", f"!({name} < {end})"])
        self.lines.append(f"{self.head(name)} {name} <= {due} ? 0 : {name} + {step};")
        return due

    def down(self, name, limit):
        head = self.head(name, start=5)
        self.lines.append(
            f"{head} begin if ({name}) {name} <= {name} - 1; else {name} <= {limit} + extra; end"
        )
        return f"~|{name}"

    def free(self, name, limit):
        width = limit.bit_length()
        head = self.head(name, width + self.rng.choice([0, 3, 40]))
        self.lines.append(f"{head} {name} <= {name} + 1'b1;")
        mask = 2**width - 1
        return self.rng.choice(
            [f"&{name}[{width - 1}:0]", f"({name} & {mask}) == 1", f"{name}[{width - 1}:1] == 0"]
        )

    def blocking(self, name, limit):
        head = self.head(name).replace("<=", "=")
        self.lines.append(
            f"reg {name}_hit = 0; {head} begin {name} = {name} + 1; "
            f"{name}_hit <= {name} > {limit}; "
            f"if ({name} > {limit}) {name} = 0; end"
        )
        return f"{name}_hit"

    def two_processes(self, name, limit):
        head = self.head(name)
        self.lines.append(
            f"reg [19:0] {name}_next; always @* case ({name}) "
            f"{limit // 2}: {name}_next = {name} + 2; "
            f"{limit + 2}: {name}_next = 0; default: {name}_next = {name} + 1; endcase "
            f"{head} {name} <= {name}_next;"
        )
        return f"{name}_next == 0"

    def digits(self, name, limit):
        head = self.head(name, 4)
        names = [name] + [f"{name}_{place}" for place in range(1, len(str(limit)))]
        body = ""
        for digit in reversed(names):
            body = f"if ({digit} != 9) {digit} <= {digit} + 1; else begin {digit} <= 0; {body} end"
        self.lines += [f"reg [3:0] {digit} = 0;" for digit in names[1:]] + [f"{head} {body}"]
        return " && ".join(f"{digit} == 9" for digit in names)

    def modulo(self, name, limit):
        self.lines.append(f"{self.head(name)} {name} <= ({name} + 1) % {limit + 1};")
        return self.rng.choice([f"{name} == 1", f"{name} / {limit} == 1"])

    def deadline(self, name, limit):
        head = self.head(name, 17)
        due = self.rng.choice([f"{name} == {name}_then", f"{name} - {name}_then == 17'd9"])
        self.lines.append(
            f"reg [16:0] {name}_then = 20; {head} begin {name} <= {name} + 1; "
            f"if ({due}) {name}_then <= {name} + {limit}; end"
        )
        return due

    def table(self, name, limit):
        head = self.head(name)
        waits = " ".join(f"{name}_waits[{i}] = {self.rng.randint(1, limit)};" for i in range(4))
        due = f"{name} >= {name}_waits[{name}_at]"
        self.lines.append(
            f"reg [19:0] {name}_waits [0:3]; reg [1:0] {name}_at = 0; initial begin {waits} end "
            f"{head} begin {name} <= {name} + 1; "
            f"if ({due}) begin {name} <= 0; {name}_at <= {name}_at + 1; end end"
        )
        return due

    def signed(self, name, limit):
        due = f"$signed({name}) < -{limit // 2}"
        self.lines.append(f"{self.head(name)} {name} <= {due} ? {limit // 2} : {name} - 1;")
        return due

    def noise(self, name, limit):
        head = self.head(name, 15, start=1)
        self.lines.append(f"{head} {name} <= {{{name}[13:0], {name}[14] ^ {name}[13]}};")
        return f"{name}[9:0] == {limit % 1024}"

    def scenario(self):
        rng = self.rng
        nanoseconds = round(CYCLES / self.hertz[0] * 1e9)
        steps = []
        for _ in range(rng.randrange(4)):
            steps.append(f'{{wait = "{rng.randrange(1, nanoseconds // 5)}ns"}}')
            port, value = rng.choice([("hold", rng.randrange(2)), ("extra", rng.randrange(4096))])
            steps.append(f"{{set = {{{port} = {value}}}}}")
        clocks = ", ".join(
            f'clk{index} = "{hertz:.0f}Hz"' for index, hertz in enumerate(self.hertz)
        )
        return (
            f'format = 1\nfor = "{nanoseconds}ns"\nsteps = [{", ".join(steps)}]\n[design]\n'
            f'files = ["top.v"]\nclock = {{{clocks}}}\nreset = {{rst = "high"}}\n'
        )
