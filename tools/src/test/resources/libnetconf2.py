# SPDX-License-Identifier: EPL-2.0
"""Edits the server on loopback through libnetconf2 2.0, the library of netopeer2-cli, and prints each reply.

The library fetches and compiles the modules, and builds and checks each request by them.
"""
import ctypes
import os
import sys
from ctypes import CFUNCTYPE, byref, c_char_p, c_int, c_uint64, c_void_p

RUNNING, CANDIDATE = 3, 5
SSH_PUBLIC_KEY, SSH_INTERACTIVE = 1, 4
TEST_ONLY, ROLLBACK_ON_ERROR = 3, 3
MESSAGE_RPC, MESSAGE_REPLY = 5, 6
WARNINGS, XML, WITH_SIBLINGS = 1, 1, 1
PATIENCE_MS = 60_000

netconf = ctypes.CDLL("libnetconf2.so.2")
yang = ctypes.CDLL("libyang.so.2")
libc = ctypes.CDLL(None)
libc.strdup.restype = c_void_p


@CFUNCTYPE(c_int, c_char_p, c_void_p, c_void_p)
def accept_host_key(*_: object) -> int:
    return 0


@CFUNCTYPE(c_void_p, c_char_p, c_char_p, c_void_p)
def password(*_: object) -> int:
    return libc.strdup(os.environb[b"PCE_PASSWORD"])


def create(function: str, *arguments: object) -> c_void_p:
    call = getattr(netconf, function)
    call.restype = c_void_p
    return c_void_p(call(*arguments) or sys.exit(f"{function} has failed"))


def exchange(session: c_void_p, operation: str, *arguments: object) -> None:
    rpc = create("nc_rpc_" + operation, *arguments)
    number, envelope, output, text = c_uint64(), c_void_p(), c_void_p(), c_char_p()
    if netconf.nc_send_rpc(session, rpc, PATIENCE_MS, byref(number)) != MESSAGE_RPC:
        sys.exit(f"{operation} cannot be sent")
    if netconf.nc_recv_reply(session, rpc, number, PATIENCE_MS, byref(envelope), byref(output)) != MESSAGE_REPLY:
        sys.exit(f"the reply to {operation} cannot be read")
    yang.lyd_print_mem(byref(text), output if output else envelope, XML, WITH_SIBLINGS)
    reply = " ".join(text.value.decode().split())
    print(f"{operation}:", "ok" if "<ok/>" in reply else reply, flush=True)
    yang.lyd_free_all(envelope)
    yang.lyd_free_all(output)


def policy(name: str) -> bytes:
    return (f'<pce xmlns="urn:circuitpce:yang:circuit-pce"><lsp-policy><name>{name}</name>'
            "<name-pattern>no-such-lsp</name-pattern></lsp-policy></pce>").encode()


def main() -> None:
    netconf.nc_client_init()
    netconf.nc_verbosity(WARNINGS)
    netconf.nc_client_ssh_set_username(b"admin")
    netconf.nc_client_ssh_set_auth_pref(SSH_PUBLIC_KEY, -1)
    netconf.nc_client_ssh_set_auth_pref(SSH_INTERACTIVE, -1)
    netconf.nc_client_ssh_set_auth_hostkey_check_clb(accept_host_key, None)
    netconf.nc_client_ssh_set_auth_password_clb(password, None)
    session = create("nc_connect_ssh", b"127.0.0.1", 2830, None)
    exchange(session, "lock", CANDIDATE)
    exchange(session, "edit", CANDIDATE, 0, TEST_ONLY, 0, policy("only-tested"), 0)
    exchange(session, "edit", CANDIDATE, 0, 0, ROLLBACK_ON_ERROR, policy("on-trial"), 0)
    exchange(session, "validate", CANDIDATE, None, 0)
    exchange(session, "commit", 1, 60, None, None, 0)
    exchange(session, "getconfig", RUNNING, None, 0, 0)
    exchange(session, "cancel", None, 0)
    exchange(session, "unlock", CANDIDATE)
    exchange(session, "get", None, 0, 0)
    netconf.nc_session_free(session, None)


main()
