function y = uses_script(w)
setup_z;
y = z;
