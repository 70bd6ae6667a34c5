# SPDX-License-Identifier: EPL-2.0
"""Calls ncclient for each line of JSON, [session, method, arguments], and answers with a line of JSON."""
import json
import os
import sys

from ncclient import NCClientError, manager
from ncclient.operations import RPCError
from ncclient.xml_ import to_ele


def call(session: manager.Manager, method: str, arguments: dict[str, str]) -> str:
    if method == "id":
        return session.session_id
    if method == "take_notification":
        return session.take_notification(timeout=30).notification_xml
    if method == "dispatch":
        return session.dispatch(to_ele(arguments["xml"])).xml
    return getattr(session, method)(**arguments).xml


def main(host: str, user: str) -> None:
    sessions: dict[str, manager.Manager] = {}
    for line in sys.stdin:
        name, method, arguments = json.loads(line)
        try:
            if name not in sessions:
                sessions[name] = manager.connect(host=host, port=2830, username=user,
                                                 password=os.environ["PCE_PASSWORD"], hostkey_verify=False,
                                                 look_for_keys=False, allow_agent=False)
            answer = {"xml": call(sessions[name], method, arguments)}
        except RPCError as error:
            answer = {"tag": error.tag, "app-tag": error.app_tag, "message": error.message, "info": error.info}
        except NCClientError as failure:
            answer = {"failure": type(failure).__name__}
        print(json.dumps({key: value for key, value in answer.items() if value is not None}), flush=True)


main(*sys.argv[1:])
