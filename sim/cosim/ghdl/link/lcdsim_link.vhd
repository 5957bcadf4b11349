-- What the generated board needs to run a design for lcdsim: see exchange.h and link.cpp.
-- A level is 0 for low, 1 for high, 2 for unknown and 3 for floating.
library ieee;
use ieee.std_logic_1164.all;

package lcdsim_link is
  -- Gives lcdsim its turn, and returns how long to run.
  impure function lcdsim_yield(at : time) return time;
  attribute foreign of lcdsim_yield : function is "VHPIDIRECT ghdl-link.so lcdsim_yield";

  impure function lcdsim_to_next_edge(clock : integer) return time;
  attribute foreign of lcdsim_to_next_edge : function is
    "VHPIDIRECT ghdl-link.so lcdsim_to_next_edge";

  impure function lcdsim_given(slot : integer) return integer;
  attribute foreign of lcdsim_given : function is "VHPIDIRECT ghdl-link.so lcdsim_given";

  -- Returns 1 if lcdsim must hear of this change.
  impure function lcdsim_store(slot, level : integer) return integer;
  attribute foreign of lcdsim_store : function is "VHPIDIRECT ghdl-link.so lcdsim_store";

  -- Overloaded, so that the board need not know the type of a port's bits.
  function lcdsim_level(value : std_ulogic) return integer;
  function lcdsim_level(value : bit) return integer;
  function lcdsim_level(value : boolean) return integer;
  function lcdsim_value(level : integer) return std_ulogic;
  function lcdsim_value(level : integer) return bit;
  function lcdsim_value(level : integer) return boolean;

  -- What the design reads on a bidirectional pin.
  function lcdsim_pad(own, outside : std_ulogic) return integer;

  -- Zero, or the least value of a range that starts above it.
  function lcdsim_least(low : integer) return integer;
  impure function lcdsim_given_integer(slot, low : integer) return integer;

  procedure lcdsim_show(slot, level : integer; wakes : inout boolean);
  procedure lcdsim_show_integer(slot, value : integer; wakes : inout boolean);
end package;

package body lcdsim_link is
  -- GHDL calls the library in place of these four.
  impure function lcdsim_yield(at : time) return time is begin return 0 fs; end;
  impure function lcdsim_to_next_edge(clock : integer) return time is begin return 0 fs; end;
  impure function lcdsim_given(slot : integer) return integer is begin return 0; end;
  impure function lcdsim_store(slot, level : integer) return integer is begin return 0; end;

  type level_table is array (std_ulogic) of integer;
  constant levels : level_table := ('0' | 'L' => 0, '1' | 'H' => 1, 'Z' => 3, others => 2);
  constant values : std_ulogic_vector(0 to 3) := "01XZ";

  function lcdsim_level(value : std_ulogic) return integer is begin return levels(value); end;
  function lcdsim_level(value : bit) return integer is begin return bit'pos(value); end;
  function lcdsim_level(value : boolean) return integer is begin return boolean'pos(value); end;
  function lcdsim_value(level : integer) return std_ulogic is begin return values(level); end;
  function lcdsim_value(level : integer) return bit is begin return bit'val(level mod 2); end;
  function lcdsim_value(level : integer) return boolean is begin return level = 1; end;

  function lcdsim_pad(own, outside : std_ulogic) return integer is
  begin
    if own = 'Z' then
      return levels(outside);
    end if;
    return levels(own);
  end;

  function lcdsim_least(low : integer) return integer is
  begin
    if low > 0 then
      return low;
    end if;
    return 0;
  end;

  impure function lcdsim_given_integer(slot, low : integer) return integer is
    variable value : integer := -lcdsim_given(slot + 31);
  begin
    for offset in 30 downto 0 loop
      value := 2 * value + lcdsim_given(slot + offset);
    end loop;
    if value = 0 then
      return lcdsim_least(low);
    end if;
    return value;
  end;

  procedure lcdsim_show(slot, level : integer; wakes : inout boolean) is
  begin
    wakes := lcdsim_store(slot, level) = 1 or wakes;
  end;

  procedure lcdsim_show_integer(slot, value : integer; wakes : inout boolean) is
    variable rest : integer := value;
  begin
    for offset in 0 to 31 loop
      lcdsim_show(slot + offset, rest mod 2, wakes);
      rest := (rest - rest mod 2) / 2;
    end loop;
  end;
end package body;
