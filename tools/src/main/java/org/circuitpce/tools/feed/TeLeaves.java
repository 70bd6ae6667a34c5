/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.feed;

import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import org.circuitpce.impl.ted.CsidFlavor;
import org.circuitpce.impl.ted.SidBits;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.operator.input.JsonFile;

/** The container {@code te} of a node or a link in a file. A leaf's name may have its module before it. */
record TeLeaves(Optional<JsonFile> te) {
    static TeLeaves of(JsonFile entry) throws IOException {
        return new TeLeaves(entry.optional("circuit-pce-topology:te"));
    }

    Optional<JsonFile> leaf(String name) throws IOException {
        if (te.isEmpty()) {
            return te;
        }
        var plain = te.orElseThrow().optional(name);
        return plain.isPresent() ? plain : te.orElseThrow().optional("circuit-pce-sr:" + name);
    }

    List<JsonFile> list(String name) throws IOException {
        var found = leaf(name);
        return found.isEmpty() ? List.of() : found.orElseThrow().items();
    }

    Optional<Long> number(String name) throws IOException {
        var found = leaf(name);
        return found.isEmpty() ? Optional.empty() : Optional.of(found.orElseThrow().count());
    }

    boolean is(String name, boolean value) throws IOException {
        return leaf(name).filter(found -> found.value().equals(new JsonPrimitive(value))).isPresent();
    }

    Optional<InetAddress> address(String name) throws IOException {
        var found = leaf(name);
        return found.isEmpty() ? Optional.empty() : Optional.of(address(found.orElseThrow()));
    }

    static InetAddress address(JsonFile leaf) throws IOException {
        return Addresses.parse(leaf.text()).orElseThrow(() -> leaf.error(leaf.value() + " is not an IP address"));
    }

    /** Its SRv6 SID's structure, with the defaults of the model. */
    TlvList structure(int usualFunction) throws IOException {
        var parts = new TeLeaves(leaf("srv6-structure"));
        if (parts.te.isEmpty()) {
            return new TlvList();
        }
        long block = parts.number("block").orElse(32L);
        long node = parts.number("node").orElse(16L);
        long function = parts.number("function").orElse((long) usualFunction);
        boolean compressed = CsidFlavor.of(number("srv6-behavior").orElse(0L).intValue()) != CsidFlavor.NONE;
        long argument = parts.number("argument").orElse(compressed ? SidBits.LENGTH - block - node - function : 0);
        return new TlvList().add(1252, new byte[] {(byte) block, (byte) node, (byte) function, (byte) argument});
    }
}
