/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** What the engine knows: routers, LSPs and the TED. Each fact is written by one later stage. */
package org.circuitpce.impl.engine.state;
