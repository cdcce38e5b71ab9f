/* kl1.h: the C interface of the KL1 runtime, for writing classes. */
#ifndef KL1_H
#define KL1_H

#include <kl1/codec.h>
#include <kl1/number.h>
#include <kl1/object.h>
#include <kl1/runtime.h>
#include <kl1/term.h>
#include <kl1/text.h>

#endif
