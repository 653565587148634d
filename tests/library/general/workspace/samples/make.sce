// scilab-cli -nb -quit -f make.sce, with Scilab 6.1.1
a=0.1;
A=[1 2 3;4 5 %inf];
z=[1+2*%i 3];
e=[];
b=[%t %f;%f %f];
t="héllo";
T=["a" "bc";"" "def"];
i8=int8([1 -2;3 4]);
u64=uint64(7);
H=matrix(1:12,2,3,2);
p=poly([1 2],"x");
P=[1+%s, %i*%s^2;3,%s;0,2*%s];
r=(1+%z)/(2+%z^2);
G=syslin("c",[1 %s],[1+%s 2+%s]);
D=syslin(0.1,1,%z-0.5);
S=syslin("c",[0 1;-2 -3],[0;1],[1 0]);
L=list(1,"two",list(%t));
L0=list();
V=list(1,,3);
tl=tlist(["point","x","y"],1,2);
ml=mlist(["m","v"],3);
st=struct("b",1,"a","x");
sa=struct("k",{1,"two";3,4});
s0=struct();
c={1,"a";[1 2],%s};
c0={};
zp=zpk(1,2,3,"c");
// Only Scilab runs what follows.
sp=sparse([1 0 0;0 2 3]);
bs=sparse([%t %f]);
save("scilab.sod","a","A","z","e","b","t","T","i8","u64","H","p","P","r","G","D","S","L","L0","V","tl","ml","st","sa","s0","c","c0","sp","bs","zp");
function y=f(x), y=x+1; endfunction
save("function.sod","f","a");
C=["ab";"cd"];
savematfile("scilab-v7.3.mat","A","z","e","i8","H","C","st","sa","sp","-v7.3");
