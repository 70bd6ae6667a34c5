/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.wire;

import java.util.List;

/** An LSP as a test's router has it, and its report in hex. */
public final class WireLsp {
    private final String source;
    private final String destination;
    private int plspId;
    private int lspId = 1;
    private String name;
    private String ero = "";
    private boolean strict;
    private Integer recomputation;
    private double bandwidth;
    private boolean delegated = true;
    private int setupType = 1;
    private int excludeAny;
    private int lspaFlags;
    private int setupPriority = 7;
    private String lspTlvs = "";
    private String associations = "";
    private String extra = "";

    public WireLsp(int plspId, String source, String destination) {
        this.plspId = plspId;
        this.source = source;
        this.destination = destination;
        name = "lsp-" + plspId;
    }

    public int plspId() {
        return plspId;
    }

    public WireLsp plspId(int value) {
        plspId = value;
        return this;
    }

    public WireLsp lspId(int value) {
        lspId = value;
        return this;
    }

    public WireLsp named(String value) {
        name = value;
        return this;
    }

    public WireLsp ero(String hex) {
        ero = hex;
        return this;
    }

    public WireLsp on(List<Integer> path) {
        return ero(Wire.labels(path));
    }

    public WireLsp strict(boolean value) {
        strict = value;
        return this;
    }

    /** The flags of TLV 72; null leaves the TLV out. */
    public WireLsp recomputation(Integer flags) {
        recomputation = flags;
        return this;
    }

    public WireLsp bandwidth(double bitsPerSecond) {
        bandwidth = bitsPerSecond;
        return this;
    }

    public WireLsp delegated(boolean value) {
        delegated = value;
        return this;
    }

    public WireLsp setupType(int value) {
        setupType = value;
        return this;
    }

    public WireLsp setupPriority(int value) {
        setupPriority = value;
        return this;
    }

    public WireLsp lspa(int newExcludeAny, int newFlags) {
        excludeAny = newExcludeAny;
        lspaFlags = newFlags;
        return this;
    }

    public WireLsp lspTlvs(String hex) {
        lspTlvs = hex;
        return this;
    }

    public WireLsp in(String associationObjects) {
        associations = associationObjects;
        return this;
    }

    /** Objects that follow the LSPA and the bandwidth. */
    public WireLsp with(String hex) {
        extra = hex;
        return this;
    }

    public String report() {
        return report(0);
    }

    public String report(long srpId) {
        return Wire.message(Wire.PCRPT, objects(srpId, 0));
    }

    public String syncReport() {
        return Wire.message(Wire.PCRPT, objects(0, 0x2));
    }

    public String removal(long srpId) {
        return Wire.message(Wire.PCRPT, objects(srpId, 0x4));
    }

    public String objects(long srpId, int moreFlags) {
        return head(srpId, moreFlags) + associations + Wire.object(7, ero)
            + Wire.lspa(excludeAny, setupPriority, lspaFlags,
                recomputation == null ? "" : Wire.tlv(72, Wire.u32(recomputation)))
            + (bandwidth == 0 ? "" : Wire.bandwidth(bandwidth)) + extra;
    }

    /** The SRP and LSP objects. */
    public String head(long srpId, int moreFlags) {
        int flags = moreFlags | (delegated ? 0x1 : 0) | 0x8 | (ero.isEmpty() ? 0 : 0x10);
        var identifiers = Wire.tlv(source.contains(":") ? 19 : 18,
            Wire.ip(source) + Wire.u16(lspId) + Wire.u16(plspId) + Wire.ip(source) + Wire.ip(destination));
        return Wire.object(33, Wire.u32(0) + Wire.u32(srpId) + Wire.tlv(28, Wire.u32(setupType)))
            + Wire.object(32, Wire.u32((long) plspId << 12 | flags) + identifiers + Wire.tlv(17, Wire.text(name))
                + (strict ? Wire.tlv(64, "08000000") : "") + lspTlvs);
    }

    /** Takes the update's path and returns the report that says so. */
    public String accept(Seen update) {
        return ero(update.body(7)).report(update.srpId());
    }
}
