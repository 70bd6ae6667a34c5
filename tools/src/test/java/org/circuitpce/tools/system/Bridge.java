/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A bridge on this host, with a network namespace for each machine that is attached. */
final class Bridge implements AutoCloseable {
    private final List<String> namespaces = new ArrayList<>();
    private final String name;
    private final List<String> addresses;

    /** The addresses are the host's own, and of one /24. */
    Bridge(String name, List<String> addresses) throws IOException, InterruptedException {
        Programs.require(Programs.works("ip", "-V"), "iproute2");
        assumeTrue(System.getProperty("user.name").equals("root"), "Skipped: network namespaces need root");
        this.name = name;
        this.addresses = addresses;
        ip("link add " + name + " up type bridge");
        for (String address : addresses) {
            ip("addr add " + address + "/24 dev " + name);
        }
    }

    String address() {
        return addresses.get(0);
    }

    /** Returns the words that run a command on the new machine. */
    List<String> attach(String address) throws IOException, InterruptedException {
        var space = name + "-" + namespaces.size();
        ip("netns add " + space);
        namespaces.add(space);
        ip("link add " + space + " up master " + name + " type veth peer name eth0 netns " + space);
        ip("-n " + space + " addr add " + address + "/24 dev eth0");
        ip("-n " + space + " link set eth0 up");
        ip("-n " + space + " link set lo up");
        return List.of("ip", "netns", "exec", space);
    }

    private static void ip(String arguments) throws IOException, InterruptedException {
        Programs.output(("ip " + arguments).split(" "));
    }

    @Override
    public void close() {
        assertThatCode(this::remove).doesNotThrowAnyException();
    }

    private void remove() throws InterruptedException {
        for (String space : namespaces) {
            // The kernel takes a namespace's links away only later, which may be after the next test has begun.
            Programs.works("ip", "link", "delete", space);
            Programs.works("ip", "netns", "delete", space);
        }
        Programs.works("ip", "link", "delete", name);
    }
}
