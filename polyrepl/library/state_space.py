"""State-space models are not supported: the error that says so, and the names that get it."""

from polyrepl.errors import PolyreplError

STATE_SPACE_NAMES = (
    "ss", "tf2ss", "ss2tf", "ss2ss", "sm2ss", "ss2sm", "des2ss", "ss2des", "zpk2ss", "ss2zp",
    "abcd", "ssrand", "ssprint", "cont_frm", "canon", "contrss", "obsvss", "minss", "balreal",
    "dscr", "cls2dls", "dsimul", "ltitr", "observer", "obscont", "lqr", "lqe", "lqg",
    "zp2ss", "tf2des", "des2tf", "pol2des", "markp2ss", "imrep2ss", "minreal", "invsyslin",
    "sysconv", "syssize", "systmat", "ctr_gram", "obs_gram", "stabil", "lqi", "bilin", "hankelsv",
)  # fmt: skip


def state_space_refusal(name: str = "") -> PolyreplError:
    return PolyreplError(
        f"{name}{': ' if name else ''}state-space models are not supported",
        hint='use the transfer function: syslin("c", C*inv(%s*eye() - A)*B + D)',
    )
