/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import java.util.Collections;
import java.util.Optional;
import java.util.function.Consumer;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.ErrorObject;
import org.circuitpce.api.object.MalformedObject;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.pcep.codec.Registry;

/** The OpenWait and KeepWait states of RFC 5440, appendix A, without I/O. */
public final class Handshake {
    private final SessionSettings settings;
    private final DialectSetting dialect;
    private final Registry registry;
    private final Consumer<PcepMessage> send;
    private Open ours;
    private Optional<Open> theirs = Optional.empty();
    private boolean weAccepted;
    private boolean theyAccepted;
    private boolean openResent;

    Handshake(SessionSettings settings, DialectSetting dialect, Registry registry, Open ours,
            Consumer<PcepMessage> send) {
        this.dialect = dialect;
        this.settings = settings;
        this.registry = registry;
        this.ours = ours;
        this.send = send;
    }

    void start() {
        send.accept(PcepMessage.of(MessageType.OPEN, ours));
    }

    Progress progress() {
        return new Progress(theirs.isPresent() && !theyAccepted, ours, theirs);
    }

    /** Present once each side has accepted the other's Open. */
    Optional<Negotiated> result() {
        return theirs.filter(open -> weAccepted && theyAccepted)
            .map(open -> Negotiated.of(ours, open, registry, dialect));
    }

    /** Takes a message, and says why the session must end if it must. */
    Optional<Failure> receive(PcepMessage message) {
        return switch (message.type()) {
            case OPEN -> weAccepted ? fail(PcepError.INVALID_OPEN, "a second Open") : receiveOpen(message);
            case KEEPALIVE -> {
                theyAccepted = true;
                yield theirs.isPresent() ? Optional.empty() : fail(PcepError.INVALID_OPEN, "a Keepalive before Open");
            }
            case ERROR -> receiveError(message);
            case CLOSE -> Optional.of(new Failure(Optional.empty(), "the router sent Close"));
            default -> fail(PcepError.INVALID_OPEN, "a " + message.type() + " message before the session was up");
        };
    }

    private Optional<Failure> receiveOpen(PcepMessage message) {
        var malformed = message.first(MalformedObject.class);
        if (malformed.isPresent()) {
            return malformed.flatMap(object -> fail(object.error(), object.reason()));
        }
        var opens = message.all(Open.class).toList();
        if (opens.size() != 1) {
            return fail(PcepError.INVALID_OPEN, "an Open message with " + opens.size() + " OPEN objects");
        }
        var open = opens.get(0);
        var error = check(open);
        if (error.isPresent()) {
            return error.flatMap(found -> fail(found, "its Open cannot be accepted"));
        }
        final boolean secondTry = theirs.isPresent();
        theirs = Optional.of(open);
        var acceptable = settings.acceptable(open);
        if (acceptable.equals(open)) {
            weAccepted = true;
            send.accept(PcepMessage.KEEPALIVE);
        } else if (secondTry || !settings.negotiable()) {
            return fail(secondTry ? PcepError.SECOND_OPEN_UNACCEPTABLE : PcepError.OPEN_NOT_NEGOTIABLE,
                "its timers " + open.keepalive() + "/" + open.deadTimer() + " are outside the configured range");
        } else {
            send.accept(PcepMessage.of(MessageType.ERROR, new ErrorObject(PcepError.OPEN_NEGOTIABLE, Tlvs.NONE),
                acceptable));
        }
        return Optional.empty();
    }

    private Optional<PcepError> check(Open open) {
        if (open.version() != Open.VERSION) {
            return Optional.of(PcepError.VERSION_UNSUPPORTED);
        }
        if (Collections.disjoint(open.setupTypes(), ours.setupTypes())) {
            return Optional.of(PcepError.SETUP_TYPE_MISMATCH);
        }
        return registry.check(open);
    }

    private Optional<Failure> receiveError(PcepMessage message) {
        var errors = message.all(ErrorObject.class).map(ErrorObject::error).toList();
        if (!errors.contains(PcepError.OPEN_NEGOTIABLE)) {
            return Optional.of(new Failure(Optional.empty(), "the router refused our Open with " + errors));
        }
        var proposal = message.first(Open.class).filter(open -> settings.negotiable() && !openResent && !theyAccepted
            && settings.acceptable(open).equals(open));
        if (proposal.isEmpty()) {
            return fail(PcepError.PROPOSAL_UNACCEPTABLE, "the timers that it proposed for us cannot be accepted");
        }
        openResent = true;
        ours = ours.withTimers(proposal.orElseThrow().keepalive(), proposal.orElseThrow().deadTimer());
        start();
        return Optional.empty();
    }

    private static Optional<Failure> fail(PcepError error, String why) {
        return Optional.of(new Failure(Optional.of(error), why));
    }

    /**
     * Where the handshake stands.
     *
     * @param keepWait whether the state is KeepWait, and not OpenWait
     */
    public record Progress(boolean keepWait, Open ours, Optional<Open> theirs) {
    }

    record Failure(Optional<PcepError> answer, String why) {
    }
}
