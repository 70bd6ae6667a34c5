/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.lsp;

import java.net.InetAddress;
import java.util.Optional;
import java.util.function.Function;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.tlv.PathBinding;
import org.circuitpce.api.tlv.VendorBinding;
import org.circuitpce.impl.util.Addresses;

/** The binding SIDs of an LSP. Those of RFC 9604 last until they are withdrawn. */
public record BindingSids(Optional<Integer> label, Optional<InetAddress> srv6) {
    public static final BindingSids NONE = new BindingSids(Optional.empty(), Optional.empty());

    public BindingSids after(LspObject report) {
        var newLabel = after(report, label, binding -> binding.label().stream().boxed().findFirst());
        var next = new BindingSids(report.tlvs().first(VendorBinding.class).map(VendorBinding::label)
            .filter(vendor -> report.tlvs().first(PathBinding.class).isEmpty()).or(() -> newLabel),
            after(report, srv6, PathBinding::srv6Sid));
        return next.equals(this) ? this : next;
    }

    private static <T> Optional<T> after(LspObject report, Optional<T> before, Function<PathBinding,
            Optional<T>> value) {
        return report.tlvs().all(PathBinding.class).filter(binding -> !binding.removed())
            .flatMap(binding -> value.apply(binding).stream()).findFirst()
            .or(() -> before.filter(old -> report.tlvs().all(PathBinding.class).map(value).noneMatch(before::equals)));
    }

    /** As a hop of another LSP would have it. */
    public Optional<String> text() {
        return label.map(String::valueOf).or(() -> srv6.map(Addresses::text));
    }
}
