-- A master of 4 or 8 bits that writes "Hi" and reads the "i" back.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity testbench is
  generic (width : positive := 8; fault, ending : string := "none"; module : string := "jhd659");
end entity;

architecture test of testbench is
  signal e, rs, rw : std_logic := '0';
  signal db        : std_logic_vector(1 to width);
  signal done      : boolean := false;
begin
  lcd : entity work.lcdsim_lcd
    generic map (module => module, flags => "--json lcd.json")
    port map (e => e, rs => rs, rw => rw, db => db, done => done);

  process
    variable got : unsigned(7 downto 0);

    procedure pulse(read : std_logic; value : natural) is
    begin
      db <= std_logic_vector(to_unsigned(value mod 2 ** width, width));
      if (read = '1' and fault /= "contention") or fault = "undriven" then
        db <= (others => 'Z');
      end if;
      wait for 100 ns;
      e <= '1';
      wait for 359 ns;
      assert read = '0' or fault /= "none" or db = (db'range => 'H') severity failure;
      wait for 81 ns;
      if fault /= "short" then
        wait for 60 ns;
      end if;
      got := shift_left(got, width);
      got(width - 1 downto 0) := unsigned(db);
      e <= '0';
      wait for 5 ms;
    end procedure;

    procedure transfer(data, read : std_logic; value : natural) is
    begin
      rs <= data;
      rw <= read;
      if width = 4 then
        pulse(read, value / 16);
      end if;
      pulse(read, value);
    end procedure;
  begin
    wait for 50 ms;
    if fault /= "idle" then
      for n in 1 to 3 loop
        pulse('0', 16#30# / 2 ** (8 - width));
      end loop;
      if width = 4 then
        pulse('0', 2);
      end if;
      transfer('0', '0', 16#18# + 4 * width);
      transfer('0', '0', 16#0C#);
      transfer('1', '0', character'pos('H'));
      transfer('1', '0', character'pos('i'));
      transfer('0', '0', 16#81#);
      transfer('1', '1', 0);
      report "read " & character'val(to_integer(got));
    end if;
    done <= ending = "done";
    wait;
  end process;
end architecture;
