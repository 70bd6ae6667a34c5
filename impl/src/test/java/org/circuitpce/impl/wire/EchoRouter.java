/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.wire;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The LSPs that a PCE has created at a router, which repeats in hex whatever it was told about them. */
public final class EchoRouter {
    private final Map<Integer, Created> lsps = new TreeMap<>();
    private final Map<String, String> bindings = new HashMap<>();
    private int lastPlspId;
    private int state = 1;
    private boolean dropping;
    private boolean reportsPathBack = true;

    /** The O field of its reports from now on. */
    public void state(int value) {
        state = value;
    }

    /** The binding TLV that an LSP is to be reported with from now on. */
    public void bind(String name, String tlv) {
        bindings.put(name, tlv);
    }

    /** Whether it says from now on that it drops the traffic of the LSPs that it was told to. */
    public void dropping(boolean value) {
        dropping = value;
    }

    public void reportsPathBack(boolean value) {
        reportsPathBack = value;
    }

    public List<String> names() {
        return lsps.values().stream().map(Created::name).sorted().toList();
    }

    /** The message that gave this LSP its path. */
    public Seen last(String name) {
        return lsps.get(plspId(name)).last();
    }

    public int plspId(String name) {
        return lsps.keySet().stream().filter(id -> lsps.get(id).name().equals(name)).findFirst().orElseThrow();
    }

    public Optional<String> nameOf(int plspId) {
        return Optional.ofNullable(lsps.get(plspId)).map(Created::name);
    }

    /** Carries out a PCInitiate or PCUpd and returns the answer. */
    public String answer(Seen request) {
        int plspId = request.plspId();
        if (plspId == 0) {
            if (names().contains(request.name())) {
                return Wire.error(Wire.srp(request.srpId()), 23, 1);
            }
            plspId = ++lastPlspId;
            lsps.put(plspId, new Created(request.name(), request.body(4), request));
        } else if (!lsps.containsKey(plspId)) {
            return Wire.error(Wire.srp(request.srpId()), 19, 3);
        } else if (request.isRemoval()) {
            return remove(plspId, request.srpId());
        } else if (request.type() == Wire.PCUPD) {
            lsps.computeIfPresent(plspId, (id, old) -> new Created(old.name(), old.ends(), request));
        }
        return report(plspId, request.srpId(), 0x1);
    }

    public String remove(int plspId, long srpId) {
        var report = report(plspId, srpId, 0x5);
        lsps.remove(plspId);
        return report;
    }

    public String revocation(String name) {
        return report(plspId(name), 0, 0);
    }

    /** The reports of a new session, under new PLSP-IDs. */
    public String sync(boolean delegated) {
        var kept = List.copyOf(lsps.values());
        lsps.clear();
        kept.forEach(lsp -> lsps.put(++lastPlspId, lsp));
        return lsps.keySet().stream().map(id -> report(id, 0, delegated ? 0x3 : 0x2)).collect(Collectors.joining())
            + Wire.END_OF_SYNC;
    }

    public void reboot() {
        lsps.clear();
    }

    /** Unasked, in the state that it has now. */
    public String report(String name) {
        return report(plspId(name), 0, 0x1);
    }

    private String report(int plspId, long srpId, int flags) {
        var lsp = lsps.get(plspId);
        var last = lsp.last();
        var source = lsp.ends().substring(0, lsp.ends().length() / 2);
        var identifiers = Wire.tlv(source.length() == 8 ? 18 : 19, source + "0001" + Wire.u16(plspId) + lsp.ends());
        return Wire.message(Wire.PCRPT,
            Wire.object(33, Wire.u32(0) + Wire.u32(srpId) + Wire.tlv(28, last.tlvIn(33, 8, 28).orElseThrow()))
                + Wire.object(32, Wire.u32((long) plspId << 12 | flags | 0x88 | (last.body(7).isEmpty() && !dropping ? 0
                    : state << 4))
                    + identifiers + Wire.tlv(17, Wire.text(lsp.name())) + bindings.getOrDefault(lsp.name(), "")
                    + last.tlvIn(32, 4, 64).map(value -> Wire.tlv(64, value)).orElse("")
                    + last.tlvIn(32, 4, 70)
                    .map(value -> Wire.tlv(70, (dropping ? "01" : "00") + value.substring(2))).orElse(""))
                + last.hexOf(40) + (reportsPathBack ? last.hexOf(45, 7) : Wire.object(7, last.body(7)))
                + last.hexOf(9, 5, 6));
    }

    private record Created(String name, String ends, Seen last) {
    }
}
