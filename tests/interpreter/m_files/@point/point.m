function p = point()
p = class(struct(), "point");
