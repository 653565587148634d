% octave-cli make.m, with Octave 7.3
a=0.1;
A=[1 2 3;4 5 Inf];
z=[1+2i 3];
e=[];
e3=zeros(0,3);
b=[true false;false false];
t='héllo';
T=['ab ';'cde'];
t0='';
i8=int8([1 -2;3 4]);
u64=uint64(7);
H=reshape(1:12,2,3,2);
f=single([1.5 2]);
st=struct('b',1,'a','x');
sa=struct('k',{1,'two';3,4});
s0=struct();
se=struct('k',{});
c={1,'a';[1 2],{true}};
c0={};
% Only Octave runs what follows.
sp=sparse([1 0 0;0 2 3]);
save -v7 octave-v7.mat
save -v6 octave-v6.mat
save -v4 octave-v4.mat a A z T
