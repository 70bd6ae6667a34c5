# SPDX-License-Identifier: EPL-2.0
"""Asks the NETCONF server on loopback to write its configuration to a file, and prints its answer."""
import sys

from ncclient import manager
from ncclient.operations import RPCError
from ncclient.xml_ import to_ele


def main(password_file: str, url: str) -> None:
    with open(password_file, encoding="ascii") as file:
        password = file.read().rstrip("\n")
    with manager.connect(host="127.0.0.1", port=2830, username="admin", password=password, hostkey_verify=False,
                         allow_agent=False, look_for_keys=False) as session:
        try:
            # Written out, since ncclient itself refuses what the hello does not offer.
            print(session.dispatch(to_ele('<copy-config xmlns="urn:ietf:params:xml:ns:netconf:base:1.0">'
                                          f"<target><url>{url}</url></target><source><running/></source></copy-config>")))
        except RPCError as error:
            print(error.message)


if __name__ == "__main__":
    main(*sys.argv[1:])
