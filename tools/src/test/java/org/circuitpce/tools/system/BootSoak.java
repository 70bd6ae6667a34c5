/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import org.circuitpce.impl.pcep.session.PcepServer;
import org.circuitpce.impl.wire.SocketRouter;
import org.circuitpce.tools.client.NetconfSubscription;
import org.junit.jupiter.api.RepeatedTest;

/** Not part of the build, for its time; see docs/testing.md. */
class BootSoak {
    @RepeatedTest(10)
    void firstBootComesUp() throws Exception {
        try (var archive = new Archive("boot")) {
            archive.start();
            NetconfSubscription.open(Archive.PASSWORD, "").close();
            try (var router = SocketRouter.synced("127.0.0.2", PcepServer.PORT)) {
                router.expectNothingSoFar();
            }
        }
    }
}
