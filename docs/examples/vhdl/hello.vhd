-- At 1 MHz, writes "Hello", polling the busy flag.
library ieee;
use ieee.std_logic_1164.all;

entity hello is
  port (
    clk                   : in    std_logic;
    lcd_e, lcd_rs, lcd_rw : out   std_logic := '0';
    lcd_db                : inout std_logic_vector(7 downto 0)
  );
end entity;

architecture rtl of hello is
  type bytes is array (0 to 12) of std_logic_vector(7 downto 0);
  constant codes : bytes :=
    (x"30", x"30", x"30", x"38", x"0C", x"01", x"06", x"48", x"65", x"6C", x"6C", x"6F", x"00");
  signal pause         : natural := 50_000;
  signal index, phase  : natural := 0;
  signal polling, busy : boolean := false;
begin
  lcd_rs <= '1' when index >= 7 and not polling else '0';
  lcd_rw <= '1' when polling else '0';
  lcd_db <= (others => 'Z') when polling else codes(index);

  process (clk)
  begin
    if rising_edge(clk) then
      if pause > 0 then
        pause <= pause - 1;
      elsif index < 12 then
        phase <= (phase + 1) mod 4;
        if phase = 0 then
          lcd_e <= '1';
        elsif phase = 1 then
          lcd_e <= '0';
          busy  <= lcd_db(7) = '1';
        elsif phase = 3 and polling then
          polling <= busy;
        elsif phase = 3 then
          index   <= index + 1;
          polling <= index >= 3;
          if index < 3 then  -- The flag is not valid yet.
            pause <= 5000;
          end if;
        end if;
      end if;
    end if;
  end process;
end architecture;
