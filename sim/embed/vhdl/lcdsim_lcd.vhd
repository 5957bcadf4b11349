-- An LCD module for a VHDL testbench under GHDL, in VHDL-93 or later. It calls liblcdsim.so.
-- Findings are printed as they come. The report follows when `done` turns true, or else when the
-- simulator exits. Unless the run passes, the simulator's exit status is not zero.

package lcdsim_foreign is
  subtype c_string is string(1 to 4096);
  function to_c_string(text : string) return c_string;

  impure function open_lcd(module, flags, name : c_string) return integer;
  attribute foreign of open_lcd : function is "VHPIDIRECT liblcdsim.so lcdsim_vhdl_open";

  impure function apply(lcd : integer; at, picosecond : time; high, unknown, floating : integer)
    return integer;
  attribute foreign of apply : function is "VHPIDIRECT liblcdsim.so lcdsim_vhdl_apply";

  impure function drive_delay(lcd : integer; at, picosecond : time) return time;
  attribute foreign of drive_delay : function is "VHPIDIRECT liblcdsim.so lcdsim_vhdl_delay";

  impure function finish_lcd(lcd : integer; at, picosecond : time) return integer;
  attribute foreign of finish_lcd : function is "VHPIDIRECT liblcdsim.so lcdsim_vhdl_finish";
end package;

package body lcdsim_foreign is
  constant no_foreign : string := "lcdsim: this simulator does not call VHPIDIRECT functions";

  function to_c_string(text : string) return c_string is
    variable padded : c_string := (others => nul);
  begin
    assert text'length < c_string'length
      report "lcdsim: a generic is longer than 4095 characters" severity failure;
    padded(1 to text'length) := text;
    return padded;
  end function;

  impure function open_lcd(module, flags, name : c_string) return integer is
  begin
    report no_foreign severity failure;
    return -1;
  end function;

  impure function apply(lcd : integer; at, picosecond : time; high, unknown, floating : integer)
    return integer is
  begin
    report no_foreign severity failure;
    return -1;
  end function;

  impure function drive_delay(lcd : integer; at, picosecond : time) return time is
  begin
    report no_foreign severity failure;
    return 0 ps;
  end function;

  impure function finish_lcd(lcd : integer; at, picosecond : time) return integer is
  begin
    report no_foreign severity failure;
    return -1;
  end function;
end package body;

library ieee;
use ieee.std_logic_1164.all;
use work.lcdsim_foreign.all;

entity lcdsim_lcd is
  generic (
    module : string := "jhd659";  -- A built-in name, or a profile's FILE.toml.
    flags  : string := ""         -- As for the program: "--powered-for 0ms --json lcd.json".
  );
  port (
    e    : in    std_logic;
    rs   : in    std_logic;
    rw   : in    std_logic := '0';
    db   : inout std_logic_vector;  -- 8 lines, or 4 for DB7..4. The leftmost is DB7.
    e2   : in    std_logic := '0';
    done : in    boolean   := false
  );
end entity;

architecture model of lcdsim_lcd is
  alias lines : std_logic_vector(7 downto 8 - db'length) is db;
begin
  process
    variable lcd, drive, high, unknown, floating : integer;
    variable delay : time;

    -- Shifts one more pin into the masks of the C interface.
    procedure add(level : std_ulogic) is
    begin
      high     := 2 * high + boolean'pos(to_x01z(level) = '1');
      unknown  := 2 * unknown + boolean'pos(to_x01z(level) = 'X');
      floating := 2 * floating + boolean'pos(to_x01z(level) = 'Z');
    end procedure;

    procedure read_pins is
    begin
      high := 0; unknown := 0; floating := 0;
      add(e2); add(e); add(rw); add(rs);
      for n in 7 downto 0 loop
        -- A weak level on DB is a pull resistor, not a driver.
        if n < lines'low or lines(n) = 'H' or lines(n) = 'L' or lines(n) = 'W' then
          add('Z');
        else
          add(lines(n));
        end if;
      end loop;
    end procedure;

    procedure drive_lines is
    begin
      for n in lines'range loop
        if drive / 2 ** (n + 8) mod 2 = 0 then
          lines(n) <= 'H';  -- The module's pull-up.
        else
          lines(n) <= to_stdulogic(bit'val(drive / 2 ** n mod 2));
        end if;
      end loop;
    end procedure;
  begin
    assert db'length = 4 or db'length = 8
      report "lcdsim: db must have 4 or 8 lines" severity failure;
    lcd := open_lcd(to_c_string(module), to_c_string(flags), to_c_string(lcdsim_lcd'path_name));
    assert lcd > 0 report "lcdsim: could not run" severity failure;

    while not done loop
      read_pins;
      drive := apply(lcd, now, 1 ps, high, unknown, floating);
      exit when drive < 0;
      drive_lines;
      delay := drive_delay(lcd, now, 1 ps);
      if delay > 0 ps then
        wait on e, e2, rs, rw, db, done for delay;
      else
        wait on e, e2, rs, rw, db, done;
      end if;
    end loop;

    -- Pins that change together with `done` belong to the run.
    read_pins;
    drive := apply(lcd, now, 1 ps, high, unknown, floating);
    lines <= (others => 'H');
    if finish_lcd(lcd, now, 1 ps) /= 0 then
      report "lcdsim: the run did not pass" severity failure;
    end if;
    wait;
  end process;
end architecture;
