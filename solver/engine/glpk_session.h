#pragma once

#include <glpk.h>

namespace flowfront {

/// Silences GLPK on this thread while it lives. If GLPK was not yet in use here, it also frees what GLPK allocates
/// for the thread, so a program that uses GLPK itself is left as it was.
class GlpkSession {
public:
    GlpkSession() : ownsEnvironment_(glp_init_env() == 0), output_(glp_term_out(GLP_OFF)) {}
    ~GlpkSession() {
        glp_term_out(output_);
        if (ownsEnvironment_)
            glp_free_env();
    }
    GlpkSession(const GlpkSession&) = delete;
    GlpkSession& operator=(const GlpkSession&) = delete;

private:
    bool ownsEnvironment_;
    int output_;
};

} // namespace flowfront
