/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.cert.CertPathValidator;
import java.security.cert.CertStore;
import java.security.cert.CertificateFactory;
import java.security.cert.CollectionCertStoreParameters;
import java.security.cert.PKIXParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The revocation lists, and the authorities that may have signed them (RFC 5280, section 6.3). A forged list revokes
 * nothing, an outdated one still does, and neither vouches for anyone.
 */
public record Revocations(Set<X509CRL> lists, Set<X509Certificate> trusted) {
    private static final Logger LOG = LoggerFactory.getLogger(Revocations.class);

    public Revocations {
        lists = Set.copyOf(lists);
        trusted = Set.copyOf(trusted);
    }

    /** What is wrong with the lists at that time. */
    public List<String> faults(Instant now) {
        return lists.stream().flatMap(list -> fault(list, now).map(fault -> "the list of "
            + Bytes.utf8(list.getIssuerX500Principal().getName()).toText() + " " + fault).stream()).sorted().distinct()
            .toList();
    }

    private Optional<String> fault(X509CRL list, Instant now) {
        var authorities = trusted.stream()
            .filter(each -> each.getSubjectX500Principal().equals(list.getIssuerX500Principal())).toList();
        if (authorities.isEmpty()) {
            return Optional.of("cannot be checked, since trusted-file lacks that authority");
        }
        var consequence = "; without a good one, that authority's routers get no new session";
        if (authorities.stream().noneMatch(authority -> isSigned(list::verify, authority))) {
            return Optional.of("is not signed by that authority" + consequence);
        }
        if (list.getNextUpdate() == null) {
            return Optional.of("has no date of its next update" + consequence);
        }
        return (now.isAfter(list.getNextUpdate().toInstant())
            ? Optional.of("expired at " + list.getNextUpdate().toInstant())
            : Optional.of(list.getThisUpdate().toInstant()).filter(now::isBefore)
                .map(start -> "is not valid before " + start)).map(fault -> fault + consequence);
    }

    /** Where the issuer's certificate is nowhere to be had, a list is taken at its word: that lets fewer in. */
    boolean revoke(List<X509Certificate> chain) {
        return chain.stream().anyMatch(certificate -> listsFor(certificate).anyMatch(list -> list.isRevoked(certificate)
            && issuerOf(certificate, chain).map(issuer -> isSigned(list::verify, issuer)).orElse(true)));
    }

    /** Why the lists do not vouch for a chain. An authority that has no list among good ones is asked for none. */
    Optional<String> doubt(List<X509Certificate> chain) {
        if (!lists.isEmpty() && chain.stream().flatMap(this::listsFor).findAny().isEmpty() && lists.stream()
                .noneMatch(list -> trusted.stream().anyMatch(authority -> isSigned(list::verify, authority)))) {
            return Optional.of("no revocation list is from its authority, or from any that is trusted");
        }
        return chain.stream().filter(certificate -> listsFor(certificate).findAny().isPresent())
            .filter(certificate -> !isSigned(certificate::verify, certificate))
            .flatMap(certificate -> doubt(certificate, chain).stream()).findFirst();
    }

    private Optional<String> doubt(X509Certificate certificate, List<X509Certificate> chain) {
        var issuer = issuerOf(certificate, chain);
        if (issuer.isEmpty()) {
            return listsFor(certificate).anyMatch(list -> list.getNextUpdate() != null
                && list.getNextUpdate().toInstant().isAfter(Instant.now())) ? Optional.empty()
                : Optional.of("its authority's revocation list has expired");
        }
        try {
            // With no PKIXRevocationChecker of ours, the JDK fetches nothing from where a certificate points.
            var parameters = new PKIXParameters(Set.of(new TrustAnchor(issuer.orElseThrow(), null)));
            parameters.addCertStore(CertStore.getInstance("Collection", new CollectionCertStoreParameters(lists)));
            CertPathValidator.getInstance("PKIX")
                .validate(CertificateFactory.getInstance("X.509").generateCertPath(List.of(certificate)), parameters);
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            return Optional.of("no good revocation list vouches for its certificate: "
                + Bytes.utf8(String.valueOf(e.getMessage())).toText());
        }
    }

    private Stream<X509CRL> listsFor(X509Certificate certificate) {
        return lists.stream()
            .filter(list -> list.getIssuerX500Principal().equals(certificate.getIssuerX500Principal()));
    }

    private Optional<X509Certificate> issuerOf(X509Certificate certificate, List<X509Certificate> chain) {
        return Stream.concat(trusted.stream(), chain.stream())
            .filter(each -> each.getSubjectX500Principal().equals(certificate.getIssuerX500Principal()))
            .filter(each -> isSigned(certificate::verify, each)).findFirst();
    }

    private static boolean isSigned(Signed signed, X509Certificate authority) {
        try {
            signed.verify(authority.getPublicKey());
            return true;
        } catch (GeneralSecurityException e) {
            LOG.trace("Not signed with that key", e);
            return false;
        }
    }

    @FunctionalInterface
    private interface Signed {
        void verify(PublicKey key) throws GeneralSecurityException;
    }
}
