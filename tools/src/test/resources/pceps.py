# SPDX-License-Identifier: EPL-2.0
"""A PCEPS client on OpenSSL. Sends hex from an address, and prints the TLS version and the types of three answers."""
import socket
import ssl
import sys

START_TLS: bytes = bytes.fromhex("200d0004")


def main(folder: str, source: str, messages: str) -> None:
    context = ssl.create_default_context(cafile=f"{folder}/ca.pem")
    context.load_cert_chain(f"{folder}/head.pem", f"{folder}/head.key")
    with socket.create_connection(("127.0.0.1", 4189), 20, (source, 0)) as plain:
        plain.sendall(START_TLS)
        assert plain.recv(4) == START_TLS
        with context.wrap_socket(plain, server_hostname="127.0.0.1") as secure, secure.makefile("rb") as answers:
            secure.sendall(bytes.fromhex(messages))
            types: list[int] = []
            while len(types) < 3:
                header = answers.read(4)
                answers.read(int.from_bytes(header[2:], "big") - 4)
                types.append(header[1])
            print(secure.version(), *types)


if __name__ == "__main__":
    main(*sys.argv[1:])
