/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Debian's OpenLDAP on a free port of loopback. Each user's password is the name and " in ldap". */
final class Slapd implements AutoCloseable {
    static final String BASE = "dc=example,dc=net";

    final String url;

    private final Process process;

    /** Ann is in the group noc, Ben in noc and sales, and Cid in none. */
    Slapd(Path folder) throws IOException, InterruptedException {
        Programs.require(Files.isExecutable(Path.of("/usr/sbin/slapd")), "slapd");
        var settings = Files.writeString(folder.resolve("slapd.conf"), """
            include /etc/ldap/schema/core.schema
            include /etc/ldap/schema/cosine.schema
            include /etc/ldap/schema/nis.schema
            modulepath /usr/lib/ldap
            moduleload back_mdb
            allow bind_anon_dn
            database mdb
            suffix "%s"
            directory "%s"
            access to attrs=userPassword by anonymous auth
            access to * by users read
            """.formatted(BASE, folder)).toString();
        var entries = Files.writeString(folder.resolve("entries.ldif"), """
            dn: %1$s
            objectClass: domain
            dc: example

            dn: cn=noc,%1$s
            objectClass: groupOfNames
            cn: noc
            member: uid=ann,%1$s
            member: uid=ben,%1$s
            member: uid=admin,%1$s

            dn: cn=sales,%1$s
            objectClass: posixGroup
            cn: sales
            gidNumber: 100
            memberUid: ben

            """.formatted(BASE) + Stream.of("ann", "ben", "cid", "admin").map(Slapd::user)
                .collect(Collectors.joining()));
        Programs.output("/usr/sbin/slapadd", "-f", settings, "-l", entries.toString());
        int port;
        try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        url = "ldap://127.0.0.1:" + port;
        process = new ProcessBuilder("/usr/sbin/slapd", "-d", "0", "-f", settings, "-h", url).redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile()).start();
        await().ignoreExceptions().untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
    }

    private static String user(String name) {
        return String.join("\n", "dn: uid=" + name + "," + BASE, "objectClass: account",
            "objectClass: simpleSecurityObject",
            "uid: " + name, "userPassword: " + name + " in ldap", "", "");
    }

    void stop() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        stop();
    }
}
