-- For 10 MHz. E is high for one cycle, RS and DB change on both of its edges, and the wait of 30 us
-- fills its counter's range.
library ieee;
use ieee.std_logic_1164.all;

entity blip is
  port (
    clk    : in  std_logic;
    lcd_e  : out std_logic := '0';
    lcd_rs : out std_logic := '0';
    lcd_db : out std_logic_vector(7 downto 0) := x"00");
end entity;

architecture rtl of blip is
  constant clock_period : time := 100 ns;
  constant gap : natural := 30 us / clock_period;
  type phase_type is (waiting, pulsing);
  signal phase : phase_type := waiting;
  signal count : natural range 0 to 300 := 0;
  signal sent  : natural range 0 to 4 := 0;
begin
  process (clk)
  begin
    if rising_edge(clk) then
      case phase is
        when waiting =>
          if count < gap then
            count <= count + 1;
          elsif sent < 2 then
            lcd_e  <= '1';
            lcd_db <= x"38";
            if sent = 1 then
              lcd_db <= x"0C";
            end if;
            phase <= pulsing;
          elsif sent < 4 then
            lcd_e  <= '1';
            lcd_rs <= '1';
            lcd_db <= x"4F";
            phase  <= pulsing;
          end if;
        when pulsing =>
          lcd_e  <= '0';
          lcd_rs <= '0';
          lcd_db <= x"00";
          count  <= 0;
          sent   <= sent + 1;
          phase  <= waiting;
      end case;
    end if;
  end process;
end architecture;
