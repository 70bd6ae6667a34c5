/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import java.util.List;
import java.util.Optional;

/**
 * The state of the speaker and its peers.
 *
 * @param local absent while it is not configured
 */
public record SpeakerStatus(Optional<BgpSettings.Local> local, List<PeerStatus> peers, List<String> problems) {
    public static final SpeakerStatus OFF = new SpeakerStatus(Optional.empty(), List.of(), List.of());

    public SpeakerStatus {
        peers = List.copyOf(peers);
        problems = List.copyOf(problems);
    }
}
