z = 3;
if exist("w", "var"), z = w; return, end
z = z + 1;
