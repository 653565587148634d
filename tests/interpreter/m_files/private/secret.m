function y = secret()
y = 40 + deeper;
