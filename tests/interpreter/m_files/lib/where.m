[~, here] = fileparts(pwd);
six = tripled(2);
me = mfilename;
