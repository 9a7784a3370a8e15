//! The methods that every kind of lexer has.

/// For a lexer that keeps its state in a field `yy`.
macro_rules! lexer_methods {
    () => {
        /// The bytes of the input that the last item covers.
        #[inline]
        pub fn span(&self) -> core::ops::Range<usize> {
            self.yy.span()
        }

        /// The line on which the last item starts, from 1.
        #[inline]
        pub fn line(&self) -> usize {
            self.yy.line()
        }

        /// The column at which the last item starts, from 1.
        #[inline]
        pub fn column(&self) -> usize {
            self.yy.column()
        }

        /// The current start condition.
        pub fn condition(&self) -> Condition {
            self.yy.condition()
        }

        /// Switches to a start condition.
        pub fn begin(&mut self, condition: Condition) {
            self.yy.begin(condition);
        }

        // only: stack
        /// Switches to a start condition, and keeps the current one for `pop`.
        pub fn push(&mut self, condition: Condition) {
            self.yy.push(condition);
        }

        // only: stack
        /// Goes back to the start condition before the last `push`. If there is none, the next item is an error.
        pub fn pop(&mut self) {
            self.yy.pop();
        }

        /// The spec's `%data`.
        pub fn data(&self) -> &D {
            &self.yy.data
        }

        /// The spec's `%data`, to change.
        pub fn data_mut(&mut self) -> &mut D {
            &mut self.yy.data
        }

        /// Ends scanning and takes out the spec's `%data`.
        pub fn into_data(self) -> D {
            self.yy.data
        }

        // only: output
        /// Sends the output to `writer` instead of standard output.
        #[must_use]
        pub fn with_output(mut self, writer: impl std::io::Write + Send + 'static) -> Self {
            self.yy.out.redirect(writer);
            self
        }

        // only: output
        /// Keeps the output for `take_output`.
        #[must_use]
        pub fn capture_output(mut self) -> Self {
            self.yy.out.capture();
            self
        }

        // only: output
        /// The output captured since the last call.
        pub fn take_output(&mut self) -> Vec<u8> {
            self.yy.out.take()
        }
    };
}
