/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.Bytes;

/**
 * What a router has proved.
 *
 * @param md5Key what its segments are signed with
 * @param chain its certificates, its own first; empty without TLS
 */
public record Credentials(Optional<Secret> md5Key, List<X509Certificate> chain) {
    public static final Credentials NONE = new Credentials(Optional.empty(), List.of());

    public Credentials {
        chain = List.copyOf(chain);
    }

    public boolean authenticated() {
        return md5Key.isPresent() || !chain.isEmpty();
    }

    public Optional<String> subject() {
        return chain.stream().findFirst().map(own -> Bytes.utf8(own.getSubjectX500Principal().getName()).toText());
    }
}
