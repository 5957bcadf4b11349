-- At 100 MHz, shows a digit that counts every 200 ms. digit.v is the same design in Verilog.
library ieee; use ieee.std_logic_1164.all; use ieee.std_logic_unsigned.all;
entity digit is
  port (clk : in std_logic; lcd_e, lcd_rs : out std_logic; lcd_db : out std_logic_vector(7 downto 0));
end;
architecture rtl of digit is
  constant edit : natural := 0;
  signal t : std_logic_vector(19 downto 0) := (others => '0');
  signal slow : std_logic_vector(24 downto 0) := (others => '0');
  signal value : std_logic_vector(2 downto 0) := "000";
  signal n : integer range 0 to 9 := 0;
begin
  lcd_rs <= '1' when n = 9 else '0';
  lcd_db <= x"38" when n < 5 else x"0C" when n = 5 else x"01" when n = 6 else x"06" when n = 7
            else x"80" when n = 8 else "00110" & value;
  process (clk) begin
    if rising_edge(clk) then
      t <= t + 1;
      if n > 0 and t(19 downto 16) = "1000" then lcd_e <= '1'; else lcd_e <= '0'; end if;
      if t = x"FFFFF" then if n = 9 then n <= 8; else n <= n + 1; end if; end if;
      slow <= slow + 1;
      if slow = 19999999 - edit then slow <= (others => '0'); value <= value + 1; end if;
    end if;
  end process;
end;
