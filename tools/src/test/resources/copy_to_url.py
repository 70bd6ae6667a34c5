# SPDX-License-Identifier: EPL-2.0
"""Asks the NETCONF server on loopback to write its configuration to a file, and prints its answer."""
import sys

from ncclient import manager
from ncclient.operations import RPCError


def main(password_file: str, url: str) -> None:
    with open(password_file, encoding="ascii") as file:
        password = file.read().rstrip("\n")
    with manager.connect(host="127.0.0.1", port=2830, username="admin", password=password, hostkey_verify=False,
                         allow_agent=False, look_for_keys=False) as session:
        try:
            print(session.copy_config(source="running", target=url))
        except RPCError as error:
            print(error.message)


if __name__ == "__main__":
    main(*sys.argv[1:])
