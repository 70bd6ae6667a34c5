/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.config;

import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.route.SidStructure;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.northbound.model.ServiceModel;
import org.circuitpce.impl.northbound.model.TransitModel;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.pcep.session.Access;
import org.circuitpce.impl.pcep.session.DialectSetting;
import org.circuitpce.impl.pcep.session.Offer;
import org.circuitpce.impl.pcep.session.SessionSettings;
import org.circuitpce.impl.pcep.session.TimerRange;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.util.BackOff;
import org.circuitpce.impl.util.Limits;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.Pce1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Reoptimisation;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.Capabilities1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.Capabilities2;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.CircuitStyleCapability;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IpAddressNoZone;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.Role;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.SpeakerCapabilities;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.Entity;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.EntityBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.CapabilitiesBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.Peers;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.StatefulParameter;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.peers.Peer;
import org.opendaylight.yangtools.yang.common.Uint8;

/** Turns the configuration into settings, and checks the rules that YANG Tools does not evaluate. */
final class ConfigurationReader {
    private static final int MAX_TIMER = 255;

    private final List<String> problems = new ArrayList<>();
    private final EntityBuilder entity;
    private final List<CircuitSpec> circuits;

    private ConfigurationReader(Entity configured, List<CircuitSpec> circuits) {
        this.circuits = circuits;
        entity = new EntityBuilder(configured).setCapabilities(null).setPeers(null);
    }

    /** Without {@code /ietf-pcep:pcep}, PCEP is off and the fallback is shown. */
    static Configuration read(Optional<Entity> configured, Optional<Pce> pce, List<CircuitSpec> circuits,
            Entity fallback, Installation installation) {
        var source = configured.orElseGet(() -> new EntityBuilder(fallback).setEnabled(false).build());
        var reader = new ConfigurationReader(source, circuits);
        if (configured.isEmpty()) {
            reader.problems.add("pcep: not configured; PCEP is off until it is, or until the next start");
        }
        return reader.read(source, pce, fallback, installation);
    }

    private Configuration read(Entity source, Optional<Pce> pce, Entity fallback, Installation installation) {
        fillDefaults(fallback);
        mend();
        var peerOffers = new HashMap<InetAddress, Offer>();
        var peerDialects = new HashMap<InetAddress, DialectSetting>();
        for (Peer peer : YangValues.child(source.getPeers(), Peers::nonnullPeer).orElse(Map.of()).values()) {
            address("peers/peer", peer.getAddr()).ifPresent(at -> {
                peerOffers.put(at, offer(peer));
                peerDialects.put(at, DialectReader.read(peer, problems));
            });
        }
        var access = pce.map(Pce::getSecurity).map(new SecurityReader(installation.secrets(), problems)::read)
            .orElse(Access.DEFAULT);
        var limits = pce.map(LimitsReader::read).orElse(Limits.DEFAULT);
        final var sessions = new SessionSettings(entity.getKeepaliveTimer().toJava(), entity.getDeadTimer().toJava(),
            entity.getAllowNegotiation(),
            new TimerRange(entity.getMinKeepaliveTimer().toJava(), entity.getMaxKeepaliveTimer().toJava()),
            new TimerRange(entity.getMinDeadTimer().toJava(), entity.getMaxDeadTimer().toJava()),
            entity.getMaxSessions().toJava(), entity.getMaxUnknownReqs().toJava(), entity.getMaxUnknownMsgs().toJava(),
            offer(source), peerOffers, peerDialects, access, limits);
        var addresses = entity.getAddr().stream().flatMap(text -> address("entity/addr", text).stream()).distinct()
            .filter(address -> entity.getEnabled() && entity.getAdminStatus()
                && !installation.otherMembers().contains(address)).toList();
        var structure = Srv6Settings.structure(source, problems);
        entity.setCapabilities(new CapabilitiesBuilder().addAugmentation(Srv6Settings.shown(structure)).build());
        return new Configuration(entity.build(), addresses, sessions, engineSettings(pce, structure, limits),
            new BgpSettingsReader(installation.secrets(), problems).read(pce),
            pce.flatMap(ServiceModel::defaultLinkBandwidth).orElse(TeLink.UNLIMITED), problems);
    }

    /** A tree that no datastore has validated may lack anything. */
    private void fillDefaults(Entity fallback) {
        entity.setAddr(Objects.requireNonNullElse(entity.getAddr(), fallback.getAddr()));
        if (YangValues.child(entity.getStatefulParameter(), StatefulParameter::getStateTimeout).isEmpty()) {
            entity.setStatefulParameter(fallback.getStatefulParameter());
        }
    }

    private void mend() {
        if (entity.getRole() != Role.Pce) {
            problems.add("entity/role: only pce is supported, and applies");
            entity.setRole(Role.Pce);
        }
        int keepalive = entity.getKeepaliveTimer().toJava();
        if (entity.getDeadTimer().toJava() <= keepalive) {
            entity.setKeepaliveTimer(Uint8.valueOf(Math.min(keepalive, MAX_TIMER - 1)))
                .setDeadTimer(Uint8.valueOf(Math.min(MAX_TIMER, Math.max(1, 4 * keepalive))));
            problems.add("entity/dead-timer: must exceed keepalive-timer; " + entity.getDeadTimer() + " applies");
        }
        if (entity.getMinKeepaliveTimer().compareTo(entity.getMaxKeepaliveTimer()) > 0) {
            problems.add("entity/min-keepalive-timer: is above max-keepalive-timer; 0 applies");
            entity.setMinKeepaliveTimer(Uint8.ZERO);
        }
        if (entity.getMinDeadTimer().compareTo(entity.getMaxDeadTimer()) > 0) {
            problems.add("entity/min-dead-timer: is above max-dead-timer; 0 applies");
            entity.setMinDeadTimer(Uint8.ZERO);
        }
        if (entity.getMaxBackOffTimer().toJava() < entity.getInitBackOffTimer().toJava()) {
            problems.add("entity/max-back-off-timer: is below init-back-off-timer, which applies");
            entity.setMaxBackOffTimer(entity.getInitBackOffTimer().toUint32());
        }
    }

    private Optional<InetAddress> address(String where, IpAddressNoZone text) {
        var address = YangValues.parse(text);
        if (address.isEmpty()) {
            problems.add(where + ": " + text.stringValue() + " is not an address and is passed over");
        }
        return address;
    }

    private Offer offer(Entity source) {
        var capabilities = source.getCapabilities();
        return capabilities == null ? Offer.EVERYTHING
            : offer("entity", capabilities, capabilities.augmentation(Capabilities1.class))
                .and(Srv6Settings.offer(source, problems));
    }

    private Offer offer(Peer peer) {
        var where = "peers/peer " + peer.getAddr().stringValue();
        if (peer.getRole() != Role.Pcc || !Uint8.ZERO.equals(peer.getDelegationPref())) {
            problems.add(where + ": only role pcc with delegation-pref 0 is supported, and applies");
        }
        var capabilities = peer.getCapabilities();
        return capabilities == null ? Offer.EVERYTHING
            : offer(where, capabilities, capabilities.augmentation(Capabilities2.class))
                .and(Srv6Settings.offer(where, peer, problems));
    }

    private Offer offer(String where, SpeakerCapabilities capabilities, CircuitStyleCapability style) {
        unsupported(where, "include-db-ver", capabilities.getIncludeDbVer(), true);
        unsupported(where, "trigger-resync", capabilities.getTriggerResync(), true);
        unsupported(where, "trigger-initial-sync", capabilities.getTriggerInitialSync(), true);
        unsupported(where, "incremental-sync", capabilities.getIncrementalSync(), true);
        var sr = capabilities.nonnullSrMpls();
        unsupported(where, "sr-mpls/nai", sr.getNai(), true);
        unsupported(where, "sr-mpls/no-msd-limit", sr.getNoMsdLimit(), false);

        var bits = Objects.requireNonNullElse(capabilities.getCapability(),
            new SpeakerCapabilities.Capability(true, true));
        var withheld = new HashSet<StatefulFlag>();
        withholdIfOff(withheld, StatefulFlag.UPDATE, bits.getActive());
        withholdIfOff(withheld, StatefulFlag.INSTANTIATION, capabilities.getPceInitiated());
        YangValues.child(style, CircuitStyleCapability::getCircuitStyle).ifPresent(flags -> {
            withholdIfOff(withheld, StatefulFlag.STRICT_PATH, flags.getStrictPath());
            withholdIfOff(withheld, StatefulFlag.PATH_RECOMPUTATION, flags.getPathRecomputation());
        });
        var setupTypes = new HashSet<Integer>();
        withholdIfOff(setupTypes, SetupType.SR_MPLS, sr.getEnabled());
        return new Offer(bits.getActive() || bits.getPassive(), withheld, setupTypes);
    }

    private void unsupported(String where, String leaf, Boolean configured, boolean impossible) {
        if (Objects.equals(configured, impossible)) {
            problems.add(where + "/capabilities/" + leaf + ": only " + !impossible + " is supported, and applies");
        }
    }

    private static <T> void withholdIfOff(Set<T> withheld, T capability, Boolean configured) {
        if (Boolean.FALSE.equals(configured)) {
            withheld.add(capability);
        }
    }

    private EngineSettings engineSettings(Optional<Pce> pce, Optional<SidStructure> sidStructure, Limits limits) {
        var defaults = EngineSettings.DEFAULT;
        var reoptimisation = pce.map(Pce::getReoptimisation);
        return new EngineSettings(Duration.ofSeconds(entity.getStatefulParameter().getStateTimeout().toJava()),
            Duration.ofSeconds(entity.getRequestTimer().toJava()),
            new BackOff(Duration.ofSeconds(entity.getInitBackOffTimer().toJava()),
                Duration.ofSeconds(entity.getMaxBackOffTimer().toJava())),
            pce.map(PolicyReader::read).orElse(List.of()),
            reoptimisation.map(Reoptimisation::getInterval).map(seconds -> Duration.ofSeconds(seconds.toJava()))
                .orElse(defaults.reoptimiseInterval()),
            reoptimisation.map(Reoptimisation::getThreshold).map(Uint8::intValue)
                .orElse(defaults.reoptimiseThreshold()),
            pce.map(Pce::getHeldPathExpiry).map(days -> Duration.ofDays(days.toJava()))
                .orElse(defaults.heldPathExpiry()),
            circuits, sidStructure, limits,
            pce.map(found -> found.augmentation(Pce1.class)).map(Pce1::getRemovalGrace)
                .map(seconds -> Duration.ofSeconds(seconds.toJava())).orElse(defaults.removalGrace()),
            pce.map(MaintenanceReader::read).orElse(List.of()), TransitModel.settings(pce, problems));
    }
}
