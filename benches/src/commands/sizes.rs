//! The machine code and tables of each back end, against those of `flex -Cf`.

use crate::dialect::{c, rust};
use crate::engine::{Engine, Recipe};
use crate::language::Language;
use crate::object_file::{self, Size};
use crate::options::Options;
use crate::report::{Table, Target, figure};
use crate::scanner::FLEX;
use crate::workshop::Workshop;
use anyhow::{Context, Result, bail};

pub fn run(options: &Options, workshop: &Workshop) -> Result<()> {
    let engines = options.engines_or(&[Engine::Match, Engine::Table, Engine::Flex]);
    let columns = engines.iter().flat_map(|engine| [format!("{engine} code"), format!("{engine} tables")]);
    let mut table = Table::new("Sizes in kB", std::iter::once("language".into()).chain(columns));
    let mut targets = Table::of_targets("Size targets");
    for name in options.language_names() {
        let language = Language::built_in(name)?;
        let sizes = engines.iter().map(|&engine| size(workshop, &language, engine)).collect::<Result<Vec<_>>>()?;
        let cells = sizes.iter().flat_map(|size| [size.code, size.tables]).map(figure);
        table.row(std::iter::once(name.into()).chain(cells));
        let tables = |wanted| Some(sizes[engines.iter().position(|&engine| engine == wanted)?].tables);
        if let (Some(ours), Some(flex)) = (tables(Engine::Table), tables(Engine::Flex)) {
            targets.judge(&format!("{name}: tables of table / flex"), Some(ours / flex), Target::Under(1.0), "");
        }
    }
    table.print();
    targets.print();
    Ok(())
}

fn size(workshop: &Workshop, language: &Language, engine: Engine) -> Result<Size> {
    let name = format!("{engine}_{}", language.name);
    match engine.recipe() {
        Recipe::Lexgen { options } => {
            let scanner = workshop.generate(&name, &rust::lexgen_spec(language, options))?;
            Ok(object_file::compile(workshop, &name, &scanner)?
                .with_context(|| format!("{name} compiles too slowly"))?
                .size)
        }
        Recipe::Flex => {
            Size::of(&workshop.compile_c(&format!("{name}.o"), FLEX, &c::flex_stream(language)?, &["-c"])?)
        }
        _ => bail!("`sizes` measures lexgen and flex, not {engine}"),
    }
}
