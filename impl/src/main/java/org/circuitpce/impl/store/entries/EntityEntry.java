/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import com.google.common.util.concurrent.Futures;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.tlv.SrCapability;
import org.circuitpce.api.tlv.StatefulCapability;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.impl.pcep.codec.Registry;
import org.circuitpce.impl.pcep.session.SessionSettings;
import org.circuitpce.impl.store.writer.Transaction;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.OperStatus;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.Pcep;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.PcepBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.SpeakerCapabilities;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.Entity;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.EntityBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.Capabilities;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.CapabilitiesBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.speaker.capabilities.SrMplsBuilder;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.common.Uint16;

/** The PCE itself in the operational datastore: the settings in effect, and its status. */
public final class EntityEntry {
    public static final InstanceIdentifier<Pcep> ROOT = InstanceIdentifier.create(Pcep.class);
    public static final InstanceIdentifier<Entity> PATH = ROOT.child(Entity.class);

    private EntityEntry() {
    }

    /** Completes the settings with the capabilities of our Open. */
    public static Entity of(Entity settings, Open ours, Registry registry, OperStatus status) {
        var capabilities = new CapabilitiesBuilder(capabilities(ours));
        settings.nonnullCapabilities().augmentations().values().forEach(capabilities::addAugmentation);
        registry.map(ours, capabilities);
        var wait = Uint16.valueOf(SessionSettings.HANDSHAKE_WAIT.toSeconds());
        return new EntityBuilder(settings).setCapabilities(capabilities.build()).setOperStatus(status)
            .setOpenWaitTimer(wait).setKeepWaitTimer(wait).build();
    }

    /** Every leaf is written, since the standard's defaults claim what few speakers do. */
    static SpeakerCapabilities capabilities(Open open) {
        var sr = open.srCapability();
        return new CapabilitiesBuilder()
            .setCapability(new SpeakerCapabilities.Capability(open.offers(StatefulFlag.UPDATE),
                open.tlvs().first(StatefulCapability.class).isPresent()))
            .setPceInitiated(open.offers(StatefulFlag.INSTANTIATION))
            .setIncludeDbVer(open.offers(StatefulFlag.INCLUDE_DB_VERSION))
            .setTriggerResync(open.offers(StatefulFlag.TRIGGERED_RESYNC))
            .setTriggerInitialSync(open.offers(StatefulFlag.TRIGGERED_INITIAL_SYNC))
            .setIncrementalSync(open.offers(StatefulFlag.DELTA_SYNC))
            .setSrMpls(new SrMplsBuilder().setEnabled(sr.isPresent())
                .setNoMsdLimit(sr.filter(SrCapability::unlimitedDepth).isPresent())
                .setNai(sr.filter(SrCapability::resolvesNai).isPresent()).build())
            .build();
    }

    /** Leaves the LSPs and peers as they are. A merge cannot take an address away, so that needs the whole entity. */
    public static void write(Transaction transaction, Entity entity) {
        var old = Futures.getUnchecked(transaction.read(PATH));
        if (old.filter(shown -> entity.getAddr().equals(shown.getAddr())).isPresent()) {
            transaction.merge(PATH, entity);
            transaction.put(PATH.child(Capabilities.class), entity.getCapabilities());
        } else {
            transaction.put(ROOT, new PcepBuilder().setEntity(
                new EntityBuilder(entity).setLspDb(old.map(Entity::getLspDb).orElse(null))
                    .setPeers(old.map(Entity::getPeers).orElse(null)).build()).build());
        }
    }
}
