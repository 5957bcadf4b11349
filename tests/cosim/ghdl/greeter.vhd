-- At 1 kHz, writes "Hi" and then `last`. The designs of the tests are built around it.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity greeter is
  port (
    tick  : in  std_logic;
    clear : in  std_logic := '0';
    last  : in  std_logic_vector(7 downto 0) := x"21";
    e, rs : out std_logic := '0';
    db    : out std_logic_vector(7 downto 0) := x"00"
  );
end entity;

architecture rtl of greeter is
  type bytes is array (0 to 7) of std_logic_vector(7 downto 0);
  constant codes : bytes := (x"30", x"30", x"30", x"38", x"0C", x"01", x"48", x"69");
  signal count   : integer range -48 to 72 := -48;
begin
  process (tick, clear)
  begin
    if clear = '1' then
      count <= -48;
    elsif rising_edge(tick) then
      if count < 72 then
        count <= count + 1;
      end if;
      if count >= 0 and count < 64 then
        db <= codes(count / 8);
      elsif count = 64 then
        db <= last;
      end if;
      if count = 48 then
        rs <= '1';
      end if;
      if count >= 0 and count mod 8 = 2 then
        e <= '1';
      else
        e <= '0';
      end if;
    end if;
  end process;
end architecture;
