# SPDX-License-Identifier: EPL-2.0
"""Subscribes with ncclient, says so, and prints the first notification that passes the filter."""
import os
import sys

from ncclient import manager


def main(subtree: str) -> None:
    with manager.connect(host="127.0.0.1", port=2830, username="admin", password=os.environ["PCE_ADMIN_PASSWORD"],
                         hostkey_verify=False, look_for_keys=False, allow_agent=False) as session:
        session.create_subscription(filter=("subtree", subtree))
        print("subscribed", flush=True)
        print(session.take_notification(timeout=60).notification_xml, flush=True)


main(sys.argv[1])
