/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.Bandwidth;
import org.circuitpce.api.object.ExcludeRoute;
import org.circuitpce.api.object.IncludeRoute;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.api.object.Metric;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.RawObject;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.RawSubobject;
import org.circuitpce.api.service.Decision;
import org.circuitpce.api.tlv.LspExtendedFlags;
import org.circuitpce.api.tlv.LspIdentifiers;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.api.tlv.PathSetupType;
import org.circuitpce.api.tlv.SymbolicPathName;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.pcep.lsp.Multipath;
import org.circuitpce.impl.pcep.lsp.PathRequest;
import org.circuitpce.impl.pcep.lsp.SegmentList;
import org.circuitpce.impl.pcep.lsp.StateReport;
import org.circuitpce.impl.util.Limit;

/** How much routers may have the PCE keep, by count and by an estimate of the heap that it takes. */
public final class Quota {
    private static final int PER_REPORT = 2500;
    private static final int PER_RECORD = 1000;
    private static final int PER_ELEMENT = 200;
    private static final int PER_ASSOCIATION = 3000;

    private final long heapBytes = Runtime.getRuntime().maxMemory();
    private final Supplier<EngineSettings> settings;
    private final Map<InetAddress, Long> bytesOf = new HashMap<>();
    private long bytes;

    public Quota(Supplier<EngineSettings> settings) {
        this.settings = settings;
    }

    /** Brings what an LSP is charged up to date. */
    public void weigh(Lsp lsp) {
        long weight = lsp.held().stored().map(Quota::weigh).orElse(0L) + weighDecisions(lsp.history());
        for (LspInstance instance : lsp.lastReported().map(Reported::instances).orElse(List.of())) {
            weight += instance.weight();
        }
        charge(lsp.key().pcc(), weight - lsp.weight());
        lsp.setWeight((int) weight);
    }

    public static long weigh(StateReport report) {
        return PER_REPORT + weigh(report.lsp()) + weigh(report.hops()) + weigh(report.actual().hops())
            + weighAll(report.attributes().objects()) + weighAll(report.otherObjects())
            + weigh(report.multipath());
    }

    private static long weigh(Multipath multipath) {
        long sum = weigh(multipath.reverse());
        for (SegmentList list : multipath.furtherLists()) {
            sum += PER_RECORD + weigh(list.hops());
        }
        return sum;
    }

    private static long weigh(HeldRecord held) {
        return PER_RECORD + 2L * held.key().name().length() + (long) PER_ELEMENT / 2 * held.links().size()
            + held.placement().map(placement -> placement.hops().length()).orElse(0);
    }

    public static long weigh(PathRequest request) {
        return PER_RECORD + request.lsp().map(Quota::weigh).orElse(0L) + weigh(request.parameters().tlvs())
            + weigh(request.currentHops()) + weighAll(request.attributes().objects())
            + request.associations().stream().mapToLong(Quota::weigh).sum()
            + request.sets().stream().mapToLong(set -> (long) PER_ELEMENT * set.requestIds().size()).sum();
    }

    public static long weigh(List<Hop> hops) {
        long sum = 0;
        for (Hop hop : hops) {
            // A raw subobject is kept as bytes and shown as hex.
            sum += PER_ELEMENT + (hop.subobject() instanceof RawSubobject raw ? 5L * raw.content().length() : 0);
        }
        return sum;
    }

    private static long weigh(ObjectBody body) {
        if (body instanceof RawObject raw) {
            return raw.content().length();
        }
        if (body instanceof Association association) {
            return PER_ASSOCIATION + weigh(association.tlvs());
        }
        if (body instanceof LspObject lsp) {
            return weigh(lsp.tlvs());
        }
        if (body instanceof Lspa lspa) {
            return weigh(lspa.tlvs());
        }
        if (body instanceof IncludeRoute route) {
            return weigh(route.hops());
        }
        if (body instanceof ExcludeRoute route) {
            return weigh(route.hops());
        }
        // An object that does not belong in a report is rare enough to be measured by its text.
        return body instanceof Bandwidth || body instanceof Metric ? 0 : 2L * body.toString().length();
    }

    private static long weigh(Tlvs tlvs) {
        long sum = 0;
        for (Tlv tlv : tlvs.list()) {
            boolean small = tlv instanceof LspIdentifiers || tlv instanceof PathRecomputation
                || tlv instanceof PathSetupType;
            if (tlv instanceof SymbolicPathName name) {
                sum += 6L * name.name().length();
            } else if (tlv instanceof LspExtendedFlags flags) {
                sum += 32L * flags.bits().size();
            } else if (!small) {
                sum += PER_ELEMENT / 4 + 2L * tlv.toString().length();
            }
        }
        return sum;
    }

    private static long weighDecisions(List<Decision> decisions) {
        return decisions.isEmpty() ? 0
            : decisions.stream().mapToLong(decision -> PER_ELEMENT + decision.detail().length()).sum();
    }

    private static long weighAll(List<PcepObject> objects) {
        long sum = 0;
        for (PcepObject object : objects) {
            sum += PER_ELEMENT / 2 + weigh(object.body());
        }
        return sum;
    }

    void release(Lsp lsp) {
        charge(lsp.key().pcc(), -lsp.weight());
        lsp.setWeight(0);
    }

    public void charge(InetAddress router, long amount) {
        if (amount != 0) {
            bytes += amount;
            bytesOf.merge(router, amount, (old, more) -> old + more == 0 ? null : old + more);
        }
    }

    public boolean allows(InetAddress router, long more) {
        long budget = heapBytes / 100 * settings.get().limits().of(Limit.HEAP_PERCENT);
        return more <= 0 || bytes + more <= budget && bytesOf.getOrDefault(router, 0L) + more <= budget / 2;
    }
}
