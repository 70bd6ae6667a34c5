/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import io.netty.buffer.Unpooled;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.tlv.PathBinding;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.api.tlv.VendorBinding;

/** The binding labels of one router, which each make takes and reports in its own way (RFC 9604). */
final class BindingLabels {
    /** Above the SIDs of the examples and of an import. */
    private static final int FIRST_CHOSEN = 1_000_000;
    private static final int CHOICES = (1 << 20) - FIRST_CHOSEN;
    private static final int FIRST_UNRESERVED = 16;
    private static final PcepError RESERVED = new PcepError(10, 2);
    private static final PcepError UNAVAILABLE = new PcepError(32, 2);
    private static final PcepError NONE_FREE = new PcepError(32, 3);

    private final Map<Integer, SimulatedLsp> bound = new HashMap<>();
    private final Vendor vendor;
    /** It goes on counting after a reboot, so a policy gets its old label only if that is named. */
    private int chosen;

    BindingLabels(Vendor vendor) {
        this.vendor = vendor;
    }

    static Tlv tlv(Vendor vendor, int label) {
        return hasVendorTlv(vendor) ? new VendorBinding(label)
            : new PathBinding(PathBinding.MPLS_LABEL, false, Bytes.read(Unpooled.copyMedium(label << 4)));
    }

    private static boolean hasVendorTlv(Vendor vendor) {
        return vendor == Vendor.FRR || vendor == Vendor.IOS_XR || vendor == Vendor.OLD_IOS_XR;
    }

    /** Why a new policy cannot have its label. FRR checks nothing. */
    Optional<PcepError> objection(Request request) {
        var named = named(request);
        if (named.isEmpty()) {
            return Optional.of(NONE_FREE).filter(any -> chooses(request) && bound.size() >= CHOICES);
        }
        return named.filter(label -> vendor != Vendor.FRR && (label < FIRST_UNRESERVED || bound.containsKey(label)))
            .map(label -> label < FIRST_UNRESERVED ? RESERVED : UNAVAILABLE);
    }

    /** Gives a new policy the label that its request names or leaves to the router, if there is one. */
    void bind(SimulatedLsp lsp, Request request) {
        named(request).or(() -> chooses(request) ? Optional.of(choose()) : Optional.empty()).ifPresent(label -> {
            bound.put(label, lsp);
            lsp.bind(label);
        });
    }

    private Optional<Integer> named(Request request) {
        return standardTlv(request).flatMap(tlv -> tlv.label().stream().boxed().findFirst())
            .or(() -> request.lsp().filter(any -> hasVendorTlv(vendor))
                .flatMap(lsp -> lsp.tlvs().first(VendorBinding.class)).map(VendorBinding::label));
    }

    private Optional<PathBinding> standardTlv(Request request) {
        return request.lsp().filter(any -> vendor != Vendor.FRR && vendor != Vendor.OLD_IOS_XR)
            .flatMap(lsp -> lsp.tlvs().first(PathBinding.class));
    }

    /** IOS XR gives every policy one. */
    private boolean chooses(Request request) {
        return request.setupType() == SetupType.SR_MPLS
            && (vendor == Vendor.IOS_XR || vendor == Vendor.OLD_IOS_XR || standardTlv(request).isPresent());
    }

    private int choose() {
        while (bound.containsKey(FIRST_CHOSEN + chosen % CHOICES)) {
            chosen++;
        }
        return FIRST_CHOSEN + chosen++ % CHOICES;
    }

    Optional<SimulatedLsp> policyOf(int label) {
        return Optional.ofNullable(bound.get(label));
    }

    void release(SimulatedLsp lsp) {
        lsp.label().ifPresent(label -> bound.remove(label, lsp));
    }

    void clear() {
        bound.clear();
    }
}
