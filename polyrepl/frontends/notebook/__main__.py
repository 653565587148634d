"""What Jupyter starts."""

from ipykernel.kernelapp import IPKernelApp

from polyrepl.frontends.notebook.kernel import PolyreplKernel

IPKernelApp.launch_instance(kernel_class=PolyreplKernel)
